import { MAX_ITEMS } from '../limits.js'
import { Field } from '../sources/field.js'
import { LITERAL } from '../sources/syntax.js'
import { type Compiler, decoding } from './compiler.js'
import { bracketedItems, isListKey } from './items.js'
import { parseJson } from './json-text.js'
import { plainData } from './opaque.js'
import type { DecodeOptions } from './options.js'
import { isEmpty, presence } from './presence.js'
import { mismatch, Refusal, tooMany } from './refusal.js'
import { ANYTHING, type Reader, rebuild, type Schema } from './schema.js'
import { splitValue } from './splitting.js'
import { type Traits, traitsOf } from './traits.js'
import { textOf } from './values.js'

/** A Set that remembers where each item stood, since valibot's paths into a Set have no index. */
export class ListedSet extends Set<unknown> {
  readonly items: unknown[]

  constructor(items: unknown[]) {
    super(items)
    this.items = items
  }
}

/** Gathers a field's items in every form. `kinds` are the traits of what an item can be. */
function itemGatherer(kinds: Traits[], options: DecodeOptions, keepsEmpty: boolean): (field: Field) => unknown {
  const { maxItems = MAX_ITEMS } = options
  const commaless = kinds.every((kind) => kind.commaless)
  const holdsLists = kinds.some((kind) => kind.list)
  const isNested = holdsLists || kinds.some((kind) => kind.keyed)
  const keeps = (item: Field): boolean => {
    if (item.deeper && (isNested || item.hasBrackets)) return true
    for (const raw of item.values) {
      if (raw || keepsEmpty || kinds.some((kind) => !isEmpty(raw, kind, options))) return true
    }
    return false
  }

  /** Adds the pieces of a value or else the value whole, and tells whether there is room for more. */
  function add(items: Field[], whole: Field, splits: boolean): boolean {
    const pieces = splits ? splitValue(whole.values[0] ?? null, whole, options, commaless) : undefined
    if (pieces instanceof Refusal) return false
    if (!pieces) return !keeps(whole) || items.push(whole) <= maxItems
    for (const piece of pieces) {
      if ((piece || keepsEmpty) && items.push(whole.carve([piece], LITERAL)) > maxItems) break
    }
    return items.length <= maxItems
  }

  return (field) => {
    // A recursive schema could otherwise wrap one value in lists for ever.
    if (field.carved > 1) return mismatch()
    // `a[x]=1` can be a list of objects, but only once along a key: each such reading doubles a union's work.
    const isNamed = isNested && field.children().some(({ name }) => !isListKey(name))
    if (isNamed && (field.carved || holdsLists)) return mismatch()
    if (isNested && field.values.length === 1 && !field.deeper) {
      const text = textOf(field.values[0] ?? null, field)
      const parsed = typeof text === 'string' && /^\s*\[.*\]\s*$/s.test(text) && parseJson(text, options)
      // Where an item may be text, `[draft]` is one item and not bad JSON.
      if (parsed && !(parsed instanceof Refusal && parsed.code === 'invalid' && !/^\s*\[\s*[[{]/.test(text)))
        return parsed
    }
    const items: Field[] = []
    const splits = !isNested || Boolean(options.separator)
    for (const raw of field.values) {
      if (!add(items, field.carve([raw]), splits)) return tooMany('items', options)
    }
    for (const item of field.deeper ? bracketedItems(field) : []) {
      if (!add(items, item, commaless && item.values.length === 1)) return tooMany('items', options)
    }
    return items.length ? items : new Refusal('empty')
  }
}

export function listGatherer(item: Schema, options: DecodeOptions): (field: Field) => unknown {
  const traits = traitsOf(item)
  return itemGatherer([traits], options, options.empty === 'keep' && !traits.file)
}

/** The reader of `v.array` and `v.set`. */
export function listReader(schema: Schema, compiler: Compiler, name: string | undefined): Reader {
  const { options } = compiler
  const itemSchema = (schema.item ?? schema.value) as Schema
  const item = compiler.compile(itemSchema, name)
  const gather = listGatherer(itemSchema, options)
  const isSet = schema.type === 'set'
  return decoding(rebuild(schema, isSet ? { value: item } : { item }), (input) => {
    const items = input instanceof Field ? gather(input) : input
    return isSet && Array.isArray(items) ? new ListedSet(items) : items
  })
}

/** The reader of the tuples. An empty item keeps its place, or the later ones would change meaning. */
export function tupleReader(schema: Schema, compiler: Compiler, name: string | undefined): Reader {
  const { options } = compiler
  const { items: places = [], rest } = schema
  const kinds = rest ? [...places, rest] : places
  const admits = places.map((place) => presence(place, options))
  const admitExtra = presence(rest ?? ANYTHING, options)
  const gather = itemGatherer(kinds.map(traitsOf), options, true)
  const isOpen = rest !== undefined || schema.type === 'loose_tuple'
  const tuple = rebuild(schema, {
    items: places.map((place) => compiler.compile(place, name)),
    rest: rest && compiler.compile(rest, name),
  })

  return decoding(tuple, (input) => {
    if (!(input instanceof Field)) return input
    const items = gather(input)
    if (!Array.isArray(items) || !(items[0] instanceof Field)) return items
    const extras = items.slice(places.length).filter((item) => admitExtra(item) instanceof Field)
    if (extras.length && !isOpen) return mismatch(undefined, `Expected ${places.length} items.`)
    // valibot copies a loose tuple's extras as they are, with no schema to decode or refuse them.
    const tail = rest ? extras : extras.map((item) => plainData(item, options))
    return (
      tail.find((item) => item instanceof Refusal) ?? [...admits.map((admit, index) => admit(items[index])), ...tail]
    )
  })
}
