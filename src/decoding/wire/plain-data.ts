import { MAX_DEPTH } from '../../limits.js'
import { Field } from '../../sources/field.js'
import { checkKeys, isUnfollowed } from './expansion.js'
import { bracketedItems, isListKey } from './lists/items.js'
import type { Rules } from './options.js'
import { Refusal } from './refusal.js'
import { typedText } from './scalars/values.js'

/** One level of a field as plain data: text, a list for repeats and indexes, an object for other keys. */
function unfold(field: Field, rules: Rules, settle: (piece: unknown) => unknown): unknown {
  const children = field.children().filter(({ name }) => name !== '__proto__')
  if (children.some(({ name }) => !isListKey(name)) || field.values.length + children.length === 0) {
    const entries: Record<string, unknown> = {}
    for (const child of children)
      if ((entries[child.name] = settle(child)) instanceof Refusal) return entries[child.name]
    return entries
  }
  const values = field.values.map((raw) => (typeof raw === 'object' && raw?.file) || typedText(raw, field, rules))
  const items = [...values, ...bracketedItems(field)].map(settle)
  const isScalar = !field.deeper && (items.length === 1 || rules.repeated)
  if (isScalar) return items.at(rules.repeated === 'last' ? -1 : 0)
  return items.find((item) => item instanceof Refusal) ?? items
}

/** The input of a schema that says nothing of its type, or a `Refusal`. */
export function plainData(input: unknown, rules: Rules): unknown {
  if (!(input instanceof Field)) return input
  return (input.isRoot && checkKeys(input, rules)) || unfold(input, rules, (piece) => plainData(piece, rules))
}

/** One serves all, because Node is slow to make them. */
let noText: Blob | undefined

/**
 * What the client sent, for user code that is shown an input before or without decoding: a message function, or
 * the getter of a lazy schema. Bytes that are no text become an empty `Blob`, which no schema for text takes.
 */
export function asSent(input: unknown, rules: Rules): unknown {
  if (input instanceof Refusal)
    return input.code === 'missing' ? undefined : input.code === 'empty' ? '' : (noText ??= new Blob())
  if (!(input instanceof Field)) return input
  if (input.depth > (rules.maxDepth ?? MAX_DEPTH) + 1) return undefined
  const [raw] = input.values
  if (typeof raw === 'string' && input.values.length === 1 && !input.deeper)
    return asSent(typedText(raw, input, rules), rules)
  if (isUnfollowed(input, rules)) return {}
  // Each level of a recursive schema asks, and would otherwise unfold all that lies below it again.
  const show = (): unknown => unfold(input, rules, (piece) => asSent(piece, rules))
  return input.deeper ? (input.shown ??= show()) : show()
}
