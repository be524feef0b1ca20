import { MAX_ITEMS } from '../../../limits.js'
import type { Shape } from '../../../schema/shape.js'
import type { Field } from '../../../sources/field.js'
import { LITERAL } from '../../../sources/syntax.js'
import { parseJsonIn } from '../json-text.js'
import type { Rules } from '../options.js'
import { isEmpty } from '../presence/blanks.js'
import { mismatch, Refusal, tooMany } from '../refusal.js'
import { textOf } from '../scalars/values.js'
import { alternativesOf } from '../walk.js'
import { bracketedItems, isListKey } from './items.js'
import { splitValue } from './splitting.js'

function isText(shape: Shape): boolean {
  if (shape.kind === 'choice') return shape.choices.every((choice) => typeof choice === 'string')
  return shape.kind === 'string' || shape.kind === 'nothing'
}

/** Reads a list that was sent as one JSON array. It gives the items or a `Refusal`, or `undefined` for any other form. */
function jsonListReader(kinds: readonly Shape[], rules: Rules): (field: Field) => unknown {
  const holdsText = kinds.flatMap(alternativesOf).every(isText)
  const takesNull = kinds.some((kind) => kind.nullable)
  // In a browser, someone typed those brackets.
  if (holdsText && rules.html) return () => undefined

  return (field) => {
    const raw = field.values[0] ?? null
    // Most lists start with a letter or a digit, and are not worth decoding twice.
    if (field.values.length !== 1 || field.deeper || (typeof raw === 'string' && /^\w/.test(raw))) return undefined
    const text = textOf(raw, field)
    if (typeof text !== 'string') return undefined
    const trimmed = field.trim(text)
    if (trimmed[0] !== '[' || !trimmed.endsWith(']')) return undefined
    const parsed = parseJsonIn(field, text, rules)
    // `[draft]` is one item of text and not bad JSON. In a list of strings, so is `[1]`.
    if (parsed instanceof Refusal) {
      const isBroken = parsed.code === 'invalid'
      const isMeant = holdsText ? !isBroken && /^\[\s*"/.test(trimmed) : !isBroken || /^\[\s*[[{]/.test(trimmed)
      return isMeant ? parsed : undefined
    }
    const fits = (item: unknown): boolean => typeof item === 'string' || (item === null && takesNull)
    return !holdsText || (parsed as unknown[]).every(fits) ? parsed : undefined
  }
}

/** Which blank items keep their place: those with a key of their own, those between separators too, or neither. */
export type Blanks = 'keyed' | 'all' | 'none'

/** Gathers a field's items in every form. `kinds` are what an item can be. */
export function itemGatherer(kinds: readonly Shape[], rules: Rules, blanks: Blanks): (field: Field) => unknown {
  const { maxItems = MAX_ITEMS } = rules
  const commaless = kinds.every((kind) => kind.commaless)
  const holdsLists = kinds.some((kind) => kind.list)
  const isNested = holdsLists || kinds.some((kind) => kind.keyed)
  const readJson = jsonListReader(kinds, rules)
  const keeps = (item: Field): boolean => {
    if (item.deeper && (isNested || item.hasBrackets)) return true
    for (const raw of item.values) {
      if (raw || blanks !== 'none' || kinds.some((kind) => !isEmpty(raw, kind, rules))) return true
    }
    return false
  }

  /** `empty: 'keep'` makes no list of `a=` or `a[]=`. An index shows that an item was meant, as does `separator: false`. */
  function isLoneBlank(items: Field[], field: Field): boolean {
    if (rules.separator === false && !field.deeper) return false
    const { name, deeper, values } = items[0] as Field
    const isBare = rules.empty === 'keep' && items.length === 1 && !name && !deeper
    return isBare && kinds.every((kind) => isEmpty(values[0] ?? null, kind, {}))
  }

  /** Adds the pieces of a value or else the value whole, and refuses if that passes a limit. */
  function add(items: Field[], whole: Field, splits: boolean): Refusal | undefined {
    const pieces = splits ? splitValue(whole.values[0] ?? null, whole, rules, commaless) : undefined
    if (pieces instanceof Refusal) return pieces
    if (!pieces && keeps(whole)) items.push(whole)
    for (const piece of pieces ?? []) {
      if ((piece || blanks === 'all') && items.push(whole.carve([piece], LITERAL)) > maxItems) break
    }
    return items.length > maxItems ? tooMany('items', rules) : undefined
  }

  return (field) => {
    // A recursive schema could otherwise wrap one value in lists for ever.
    if (field.carved > 1) return mismatch()
    // `a[x]=1` is read as a list with one object. A key may do that only once, as it doubles a union's work each time.
    const isNamed = isNested && field.children().some(({ name }) => !isListKey(name))
    if (isNamed && (field.carved || holdsLists)) return mismatch()
    const parsed = readJson(field)
    if (parsed) return parsed
    const items: Field[] = []
    const splits = !isNested || Boolean(rules.separator)
    let refusal: Refusal | undefined
    for (const raw of field.values) refusal ??= add(items, field.carve([raw]), splits)
    for (const item of field.deeper ? bracketedItems(field) : []) {
      // An index names one item, so only `a[]` can hold several.
      refusal ??= add(items, item, commaless && !item.name && item.values.length === 1)
    }
    if (refusal) return refusal
    field.gathered = items
    if (items.length && !isLoneBlank(items, field)) return items
    return rules.html ? [] : new Refusal('empty')
  }
}
