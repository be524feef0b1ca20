import type { Writing } from '../../../src/client/table.js'
import type { Encoding } from '../../../src/client/table-parts.js'
import { follow, kindOf } from '../slots.js'
import { jsonOf } from './json.js'
import { multipart } from './multipart.js'
import { encodedPair, fieldsOf, type Pair } from './pairs.js'
import { refuse } from './refusal.js'
import { joinedText } from './text.js'

type Body = [body: NonNullable<RequestInit['body']>, type: string]

/** `parts` has no schema, so a list repeats its name, and each text goes as it is. */
const partsOf = (parts: object): Pair[] =>
  (parts instanceof FormData ? [...parts] : Object.entries(parts)).flatMap(([name, value]) =>
    [value ?? []].flat().map((each): Pair => [name, each]),
  )

const WRITERS: Record<Encoding['as'], (value: unknown, slot: Writing) => Body | Promise<Body>> = {
  json: (value, slot) => [jsonOf('body', value, slot), 'application/json'],
  text: (value, slot) => [joinedText('body', value, slot, String), 'text/plain; charset=utf-8'],
  bytes: (value) => [value as Blob, (value as Blob).type || 'application/octet-stream'],
  multipart: (value, slot) => multipart(fieldsOf(value, slot)),
  parts: (value) => multipart(partsOf(value as object)),
  form(value, slot) {
    const pairs = fieldsOf(value, slot)
    if (pairs.some(([, each]) => each instanceof Blob)) return multipart(pairs)
    return [pairs.map(encodedPair).join('&'), 'application/x-www-form-urlencoded']
  },
  // Every line is written first, so that a bad one throws before anything is sent.
  async lines(values, slot) {
    let text = ''
    for await (const value of values as unknown[]) text += `${jsonOf('body', value, slot)}\n`
    return [text, 'application/x-ndjson']
  },
}

/** Writes a body in the first encoding that can carry it. If none can, it throws the last one's error. */
export async function bodyOf(value: unknown, [encoding, ...others]: readonly Encoding[] = []): Promise<Body> {
  try {
    const lacks = (key: string): boolean => (value as Record<string, unknown>)[key] === undefined
    if (!encoding || encoding.for?.includes(kindOf(value)) === false || encoding.with?.some(lacks)) refuse('body')
    const [body, type] = await WRITERS[encoding.as](value, follow(encoding.slot))
    return [body, encoding.type ?? type]
  } catch (error) {
    if (others.length) return bodyOf(value, others)
    throw error
  }
}
