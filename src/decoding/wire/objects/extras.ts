import { ANYTHING, type ShapeOf, type Traits } from '../../../schema/shape.js'
import { Field } from '../../../sources/field.js'
import { stepsFrom } from '../../../sources/keys.js'
import { checkKeys } from '../expansion.js'
import type { Rules } from '../options.js'
import { plainData } from '../plain-data.js'
import { presence } from '../presence/presence.js'
import { mismatch, Refusal } from '../refusal.js'
import { isNestedName } from './names.js'

/**
 * The children of `parent` that no entry declares, for records and strict objects. A longer key that
 * its entry cannot read, such as `hub.mode` beside a scalar `hub`, is a name of its own.
 *
 * `declared` has the traits of each entry, and `rest` those of the schema for other keys, if any.
 */
function extraFields(parent: Field, declared: Map<string, Traits>, rest: Traits | undefined): Map<string, Field> {
  const extras = new Map<string, Field>()
  const longNames = [...declared.keys()].filter(isNestedName)
  const isHeader = parent.syntax.joinsRepeats
  const declaredHeaders = isHeader ? [...declared.keys()].map((name) => name.toLowerCase()) : []

  function extra(name: string): Field {
    const field = extras.get(name) ?? new Field(parent.syntax, [], name, parent.depth + 1, parent)
    extras.set(name, field)
    return field
  }

  for (const child of parent.children()) {
    const { name } = child
    if (declaredHeaders.includes(name)) continue
    const entry = declared.get(name)
    const traits = entry ?? rest
    if (!child.deeper || traits?.keyed) {
      if (!entry) extras.set(name, child)
      continue
    }
    if (!entry) for (const value of child.values) extra(name).values.push(value)
    for (const pair of child.deeper) {
      const { dotted, value } = pair
      const whole = name + stepsFrom(pair, child.depth)
      if (longNames.some((long) => whole.startsWith(long) && /^($|[[.])/.test(whole.slice(long.length)))) continue
      const isAboutName = !dotted?.[child.depth] && (entry || traits?.list || !parent.isRoot)
      if (!isAboutName) extra(whole).values.push(value)
      else if (!entry) extra(name).take(pair)
    }
  }
  return extras
}

/** Copies the undeclared children of a field into the input of a record, or a strict or loose object. */
export function extrasCopier(
  shape: ShapeOf<'object'>,
  rules: Rules,
): ((field: Field, input: Record<string, unknown>) => Refusal | undefined) | undefined {
  const others = shape.others()
  if (others === 'drop') return undefined
  const isLoose = others === 'copy'
  const rest = isLoose ? ANYTHING : others === 'refuse' ? undefined : others
  const admit = rest && presence(rest, rules)
  const declared = new Map(shape.entries())
  const declaredAtRoot = rest ? declared : new Map([...(rules.neighbours ?? []), ...declared])

  return (field, input) => {
    const refusal = rest && field.isRoot && checkKeys(field, rules, shape)
    if (refusal) return refusal
    // `a[]` is an item of a list, and no key.
    if (rest && !field.isRoot && field.child('')) return mismatch()
    for (const [name, child] of extraFields(field, field.isRoot ? declaredAtRoot : declared, rest)) {
      let value: unknown = admit ? admit(child) : child
      // An empty value counts as not given, and a record requires none of its keys.
      if (value === undefined || value instanceof Refusal) continue
      // A loose object's extras are copied as they are, with no schema to decode or refuse them.
      if (isLoose) value = plainData(value, rules)
      if (value instanceof Refusal) return value
      input[name] = value
    }
    return undefined
  }
}
