import { clip } from '../../../problems/clip.js'
import { nearMiss } from '../../../problems/near-miss.js'
import type { Shape } from '../../../schema/shape.js'
import { Field } from '../../../sources/field.js'
import { isWordCode } from '../../../sources/keys.js'
import { LITERAL } from '../../../sources/syntax.js'
import { checkKeys } from '../expansion.js'
import type { Rules } from '../options.js'
import { type Admitted, presence, readsNull } from '../presence/presence.js'
import { Refusal } from '../refusal.js'
import { ownFinder } from './names.js'

export function nearMissHint(name: string, given: Iterable<string>): string {
  const near = nearMiss(name, given)
  return near ? ` Did you mean "${name}" where you sent "${clip(near)}"?` : ''
}

const holdsFile = (field: Field): boolean => field.values.some((raw) => typeof raw === 'object' && raw?.file)

/** A file under any undeclared name is most likely the missing one. */
function missingHint(name: string, parent: Field, declared: readonly string[], isFile: boolean): string {
  const strays = parent.children().filter((other) => other.name !== name && !declared.includes(other.name))
  const names = strays.map((other) => other.name)
  if (!isFile) return nearMissHint(name, names)
  const other = nearMiss(name, names) ?? strays.find(holdsFile)?.name
  return ` Expected a file in "${name}"${other === undefined ? '' : `, not in "${clip(other)}"`}.`
}

/** Finds the child `name` of a field, and applies the rules of presence to it. */
export function entryFinder(
  name: string,
  shape: Shape,
  rules: Rules,
  declared: readonly string[] = [],
): (parent: Field) => Admitted {
  const { optional, list, keyed, open, file } = shape
  const admit = presence(shape, rules)
  const isBlankAbsent = optional && admit(new Field(LITERAL, [''])) === undefined
  const mayBeNull = readsNull(shape)
  const findBelow = ownFinder(name, shape, declared)
  const findAtRoot = rules.nestedNames ? ownFinder(name, shape, rules.nestedNames) : findBelow

  return (parent) => {
    const field = (findAtRoot !== findBelow && parent.isRoot ? findAtRoot : findBelow)(parent)
    const raw = field && !field.deeper && !mayBeNull && field.values[0]
    // Most fields are plain text that is not empty. A list that starts with a separator may still be blank.
    if (raw && (!list || (typeof raw === 'string' && isWordCode(raw.charCodeAt(0))))) return field
    if (field ? raw === '' && isBlankAbsent && field.values.length === 1 : optional) return undefined
    const admitted = admit(field)
    if (admitted instanceof Refusal && admitted.code === 'missing') {
      return new Refusal('missing', '', false, () => missingHint(name, parent, declared, file))
    }
    const isFollowed = admitted === field && field?.deeper && (list || keyed || open)
    return (isFollowed && parent.isRoot && checkKeys(field, rules, shape)) || admitted
  }
}
