// A JSON Schema's checks and words, as the actions of a valibot pipe.

import * as v from 'valibot'
import { type Json, regexOf } from './json-schema.js'

type Table<Given> = Readonly<Record<string, ((given: Given) => object) | undefined>>

const NUMBER: Table<number> = {
  minimum: v.minValue,
  maximum: v.maxValue,
  exclusiveMinimum: v.gtValue,
  exclusiveMaximum: v.ltValue,
  multipleOf: v.multipleOf,
}

/** A keyword says nothing of a value of another type. */
const BOUNDS: Readonly<Record<string, Table<number> | undefined>> = {
  number: NUMBER,
  integer: NUMBER,
  string: { minLength: v.minLength, maxLength: v.maxLength },
  array: { minItems: v.minLength, maxItems: v.maxLength },
  object: { minProperties: v.minEntries, maxProperties: v.maxEntries },
}

/** "Expected an email address." says more than the pattern for one. */
const FORMATS: Table<void> = {
  email: () => v.email(),
  uuid: () => v.uuid(),
  uri: () => v.url(),
  date: () => v.isoDate(),
  'date-time': () => v.isoTimestamp(),
}

function ownChecks(json: Json, type: string, isDocument: boolean): object[] {
  const { pattern, format = '' } = json
  const bounds = Object.entries(BOUNDS[type] ?? {}).flatMap(([keyword, check]) => {
    const bound = json[keyword]
    return (typeof bound === 'number' && check?.(bound)) || []
  })
  if (type !== 'string') return bounds
  const named = isDocument ? undefined : FORMATS[format]?.()
  return [...bounds, ...(named ? [named] : typeof pattern === 'string' ? [v.regex(regexOf(pattern))] : [])]
}

/** The checks on a value of `type`, with those that `allOf` adds. */
export function checksOf(json: Json, type: string, isDocument: boolean): object[] {
  const all = [json, ...(json.allOf ?? [])].flatMap((each) => ownChecks(Object(each), type, isDocument))
  return type === 'integer' ? [v.integer(), ...all] : all
}

const WORDS = ['title', 'description', 'examples', 'deprecated', 'format', 'readOnly', 'writeOnly', 'uniqueItems']

/** What describes a value. Its `format` also tells a password, which stays out of a form's `sent`. */
export function wordsOf(json: Json): object[] {
  const all: Json = Object.assign({}, ...(json.allOf ?? []), json)
  const words = WORDS.filter((word) => word in all).map((word) => [word, all[word]])
  return words.length ? [v.metadata(Object.fromEntries(words))] : []
}

export const piped = (first: v.GenericSchema, actions: readonly object[]): v.GenericSchema =>
  actions.length ? v.pipe(first, ...(actions as [])) : first
