// One trial with a library as its own oracle: a random schema, and a value that is near to fitting it.

import { deepStrictEqual, ok } from 'node:assert'
import qs from 'qs'
import { extract, json, query, responses } from 'reqbind/standard'
import { get, postJson } from '../zod/answers.js'
import { dice } from '../zod/dice.js'

const STRAYS = [null, true, 0, 2.5, '', 'a', '7', [], [1], ['a', 1], {}, { a: 1 }]

/** `sample(mode)` may add `stray` values, or `plant` a member that no object declares. */
function generator(l, { below, oneIn, pick, some }) {
  const facts = { hasUnion: false }
  const of = (text, schema, sample) => ({
    text,
    schema,
    sample: (mode) => (mode.stray && oneIn(10) ? pick(STRAYS) : sample(mode)),
  })
  const leaf = (name, ...values) => of(name, l[name], () => pick(values))
  const leaves = [
    () => leaf('string', 'a', 'b c'),
    () => leaf('sized', 'a', 'ab', 'abcd', '😀'),
    () => leaf('caseless', 'ab', 'Ab', 'b'),
    () => leaf('number', 1, 2.5),
    () => leaf('positive', 1, 3, -1, 2.5),
    () => leaf('parsed', '1', '2.5', 'x'),
    () => leaf('even', 2, 4, 1),
    () => leaf('boolean', true, false),
    () => of('choice', l.choice('a', 'b', 1), () => pick(['a', 'b', 1, 'c'])),
  ]
  function object(depth, tag = undefined) {
    const entries = ['a', 'b', 'c'].slice(below(3)).map((key) => [key, any(depth), oneIn(3)])
    if (tag) entries.push(['k', of(tag, l.choice(tag), () => tag)])
    const shape = entries.map(([key, { schema }, isOptional]) => [key, isOptional ? l.optional(schema) : schema])
    const defaults = oneIn(4) ? { d: l.defaulted(l.number, 9) } : {}
    const text = `{${entries.map(([key, entry, isOptional]) => `${key}${isOptional ? '?' : ''}: ${entry.text}`)}}`
    return of(text, l.object({ ...Object.fromEntries(shape), ...defaults }), (mode) => ({
      ...Object.fromEntries(entries.flatMap(([key, entry]) => (oneIn(8) ? [] : [[key, entry.sample(mode)]]))),
      ...(mode.plant ? { planted: 1 } : {}),
    }))
  }
  function union(a, b) {
    facts.hasUnion = true
    return of(`(${a.text} | ${b.text})`, l.union(a.schema, b.schema), (mode) => pick([a, b]).sample(mode))
  }
  const branches = [
    object,
    object,
    (depth, item = any(depth)) => of(`${item.text}[]`, l.list(item.schema), (mode) => some(3, () => item.sample(mode))),
    (depth, a = any(depth), b = any(depth)) =>
      of(`[${a.text}, ${b.text}]`, l.pair(a.schema, b.schema), (mode) => [a.sample(mode), b.sample(mode)]),
    (depth, value = any(depth)) =>
      of(`Record<${value.text}>`, l.record(value.schema), (mode) => ({ x: value.sample(mode) })),
    (depth) => union(any(depth), any(depth)),
    (depth) => union(object(depth), object(depth)),
    (depth) => union(object(depth, 'a'), object(depth, 'b')),
    (depth, inner = any(depth)) =>
      of(`(${inner.text} | null)`, l.nullable(inner.schema), (mode) => (oneIn(3) ? null : inner.sample(mode))),
  ]
  const any = (depth) => (depth === 0 || oneIn(5) ? pick(leaves)() : pick(branches)(depth - 1))
  const root = object(below(3))
  return { ...root, ...facts }
}

function generated(l, roll) {
  try {
    return generator(l, roll)
  } catch (error) {
    // ArkType refuses a union whose members overlap and transform.
    if (!/unordered union|indeterminate|unsatisfiable/.test(error.message)) throw error
  }
}

/** Whether the library took a list for an object, which reqbind refuses. It then asks the list for a name. */
function takesListForObject(schema, value) {
  let hasAsked = false
  const isName = (key) => ['a', 'b', 'c', 'k'].includes(key)
  const traps = {
    has: (list, key) => ((hasAsked ||= isName(key)) ? false : key in list),
    get: (list, key) => (isName(key) ? void (hasAsked = true) : list[key]),
    ownKeys: (list) => (hasAsked = true) && Reflect.ownKeys(list),
  }
  const watched = JSON.parse(JSON.stringify(value), (_, each) => (Array.isArray(each) ? new Proxy(each, traps) : each))
  schema['~standard'].validate(watched)
  return hasAsked
}

/** Whether `part` is `whole` less some members of its objects. */
function isWithin(part, whole) {
  if (typeof part !== 'object' || !part || !whole) return Object.is(part, whole)
  if (Array.isArray(part) && part.length !== whole.length) return false
  return Object.entries(part).every(([key, value]) => isWithin(value, whole[key]))
}

const isPlanted = (value) => JSON.stringify(value ?? null).includes('planted')
const unplanted = (value) => JSON.parse(JSON.stringify(value, (key, each) => (key === 'planted' ? undefined : each)))
const read = async (value, request) =>
  (await extract({ value }, request)).match(
    ({ value }) => ({ value }),
    () => ({}),
  )

async function sent(schema, value) {
  const { value: respond } = await read(responses({ 200: schema }), get(''))
  try {
    return { value: await respond(200, value).json() }
  } catch {
    return {}
  }
}

/** `seen` counts the kinds of case that were tried. */
export async function standardTrial(l, seed: number, seen) {
  const roll = dice(seed)
  const made = generated(l, roll)
  if (!made) return
  const schema = l.standard(made.schema)
  for (const mode of [{ plant: true }, { stray: true }]) {
    const value = made.sample(mode)
    const about = `seed ${seed}: ${made.text} on ${JSON.stringify(value)}`
    const theirs = schema['~standard'].validate(structuredClone(value))
    seen[theirs.issues ? 'refused' : 'accepted']++
    const answers = [await read(json(schema), postJson(value)), await sent(schema, value)]
    const isExact = !made.hasUnion && !mode.stray
    // A query cannot hold null, or an empty list or object.
    if (isExact && !theirs.issues && !/null|\[\]|\{\}/.test(JSON.stringify(unplanted(value)))) {
      answers.push(await read(query(schema), get(qs.stringify(value))))
      seen.asText++
    }
    for (const [at, ours] of answers.entries()) {
      const place = `${['json', 'respond', 'query'][at]}, ${about}`
      if (!theirs.issues && !('value' in ours) && !isExact && takesListForObject(schema, value)) continue
      deepStrictEqual('value' in ours, !theirs.issues, place)
      if (theirs.issues) continue
      if (isExact) deepStrictEqual(ours.value, unplanted(theirs.value), place)
      else if (l.dropsUndeclared && !takesListForObject(schema, value)) deepStrictEqual(ours.value, theirs.value, place)
      // A record declares every key.
      else ok(isWithin(ours.value, theirs.value) && (made.text.includes('Record') || !isPlanted(ours.value)), place)
    }
  }
}
