// One trial of "for JSON, zod is the oracle": a random schema, and a value that is near to fitting it.

import { deepStrictEqual } from 'node:assert'
import { inspect } from 'node:util'
import { extract, json } from 'reqbind/zod'
import { dice } from './dice.js'

const STRAYS = [null, true, false, 0, 1, -2, 2.5, '', 'a', 'b', 'abc', '7', [], [1], ['a', 1], {}, { a: 1 }, { k: 'a' }]
const KEYS = ['a', 'b', 'c']

function generator(z, { below, oneIn, pick, some }, mayWait: boolean) {
  const calls: string[] = []
  let functions = 0

  /** Stands for a function of the user's. It notes all that it is shown, which must be what zod would show it. */
  function spy(fn, waits = mayWait && oneIn(2)) {
    const id = functions++
    return (value, ...rest) => {
      calls.push(`${id} ${inspect(value, { depth: 9 })}`)
      return waits ? Promise.resolve().then(() => fn(value, ...rest)) : fn(value, ...rest)
    }
  }
  /** In an asynchronous run zod mini waits for every transform, which changes what a union picks. So there all wait. */
  const transform = (fn) => z.transform(mayWait && !z.ZodType ? spy(fn, true) : spy(fn))
  const isLucky = (value) => String(inspect(value)).length % 3 > 0
  const of = (text: string, schema, sample) => ({ text, schema, sample: () => (oneIn(12) ? pick(STRAYS) : sample()) })
  const from =
    (...values) =>
    () =>
      pick(values)
  const around = (text: string, inner, schema) => of(`${text}(${inner.text})`, schema, inner.sample)

  const leaves = [
    () => of('string', z.string(), from('a', '', 'abc')),
    () => of('sized', z.string().check(z.minLength(2), z.maxLength(3)), from('a', 'ab', 'abc', 'abcd')),
    () => of('trimmed', z.string().check(z.trim(), z.minLength(1)), from(' a ', ' ')),
    () => of('email', z.email(), from('a@b.de', 'a')),
    () => of('url', z.url(), from(' http://a.de ', 'a')),
    () => of('template', z.templateLiteral(['a', z.number()]), from('a1', 'ab')),
    () => of('number', z.number(), from(1, 2.5)),
    () => of('int', z.int().check(z.gte(0)), from(1, 3, -1, 2.5)),
    () => of('coerced', z.coerce.number(), from(1, '2', 'x', null, '')),
    () => of('coercedString', z.coerce.string(), from(1, '2', null)),
    () => of('boolean', z.boolean(), from(true, false)),
    () => of('stringbool', mayWait ? z.boolean() : z.stringbool(), from('yes', 'off', true)),
    () => of('enum', z.enum(['a', 'b']), from('a', 'b', 'A')),
    () => of('literal', z.literal([1, 'a', null]), from(1, 'a', null)),
    () => of('null', z.null(), from(null)),
    () => of('unknown', z.unknown(), from(...STRAYS)),
    () => of('custom', z.custom(spy(isLucky)), from(...STRAYS)),
  ]

  function object(depth: number, tag = undefined) {
    const entries = KEYS.filter(() => oneIn(2)).map((key) => [key, any(depth)])
    if (tag) entries.push(['k', of(tag, z.literal(tag), from(tag))])
    const shape = Object.fromEntries(entries.map(([key, { schema }]) => [key, schema]))
    const make = pick(['object', 'object', 'strictObject', 'looseObject'])
    const rest = oneIn(8) && any(depth)
    const schema = rest ? z.clone(z.object(shape), { type: 'object', shape, catchall: rest.schema }) : z[make](shape)
    const sample = () => ({
      ...Object.fromEntries(entries.filter(() => !oneIn(6)).map(([key, entry]) => [key, entry.sample()])),
      ...(oneIn(5) ? { x: rest ? rest.sample() : 1 } : {}),
    })
    return of(`${make}({${entries.map(([key, { text }]) => `${key}: ${text}`)}}, ${rest.text})`, schema, sample)
  }

  function tree(depth: number) {
    const [leaf, isLazy] = [any(depth), oneIn(2)]
    const node = isLazy
      ? z.lazy(() => z.object({ a: leaf.schema, b: z.optional(z.array(node)) }))
      : z.object({
          a: leaf.schema,
          get b() {
            return z.optional(z.array(node))
          },
        })
    const sample = (level = 0) => ({ a: leaf.sample(), ...(level < 2 ? { b: some(2, () => sample(level + 1)) } : {}) })
    return of(`${isLazy ? 'lazyTree' : 'tree'}(${leaf.text})`, node, sample)
  }

  const among = (text: string, members, schema) =>
    of(`${text}(${members.map((each) => each.text)})`, schema, () => pick(members).sample())
  const schemas = (members) => members.map(({ schema }) => schema)

  const branches = [
    object,
    object,
    tree,
    (depth, item = any(depth)) => of(`array(${item.text})`, z.array(item.schema), () => some(3, item.sample)),
    (depth, item = any(depth)) =>
      of(`short(${item.text})`, z.array(item.schema).check(z.maxLength(2)), () => some(3, item.sample)),
    (depth, items = [any(depth), any(depth)], rest = oneIn(2) ? any(depth) : undefined) =>
      of(
        `tuple(${items.map(({ text }) => text)}, ${rest?.text})`,
        rest ? z.tuple(schemas(items), rest.schema) : z.tuple(schemas(items)),
        () => [...items, rest ?? items[0]].slice(0, pick([1, 2, 2, 2, 3])).map((item) => item.sample()),
      ),
    (depth, value = any(depth), kind = below(4)) =>
      of(
        `record${kind}(${value.text})`,
        (kind === 3 ? z.partialRecord : z.record)(
          [z.string(), z.string().check(z.maxLength(1))][kind] ?? z.enum(['a', 'b']),
          value.schema,
        ),
        () =>
          Object.fromEntries(
            ['a', 'b', 'long'].filter((_, at) => at < 2 !== oneIn(5)).map((key) => [key, value.sample()]),
          ),
      ),
    (depth, members = [any(depth), ...some(2, () => any(depth))]) => among('union', members, z.union(schemas(members))),
    (depth, members = [any(depth), any(depth)]) => among('xor', members, (z.xor ?? z.union)(schemas(members))),
    (depth, members = [object(depth, 'a'), object(depth, 'b')]) =>
      among('tagged', members, z.discriminatedUnion('k', schemas(members))),
    (depth, [a, b] = [object(depth), object(depth)]) =>
      of(`and(${a.text}, ${b.text})`, z.intersection(a.schema, b.schema), () => ({ ...a.sample(), ...b.sample() })),
    (
      depth,
      inner = any(depth),
      name = pick([
        'optional',
        'optional',
        'nullable',
        'nullish',
        'nonoptional',
        'readonly',
        'exactOptional',
        'success',
      ]),
    ) => around(name, inner, (z[name] ?? z.optional)(inner.schema)),
    (depth, inner = any(depth), name = pick(['_default', 'prefault']), text = JSON.stringify(inner.sample())) =>
      around(
        name,
        inner,
        z[name](
          inner.schema,
          spy(() => JSON.parse(text), false),
        ),
      ),
    (depth, inner = any(depth), caught = spy(() => 'caught', false)) =>
      around(
        'catch',
        inner,
        z.catch(inner.schema, ({ input }) => caught(input)),
      ),
    (depth, inner = any(depth), options = pick([{}, { abort: true }, { when: () => true }])) =>
      around(`refine[${Object.keys(options)}]`, inner, inner.schema.check(z.refine(spy(isLucky), { ...options }))),
    (depth, inner = any(depth)) =>
      around(
        'transform',
        inner,
        z.pipe(
          inner.schema,
          transform((value) => [value]),
        ),
      ),
    (depth, inner = any(depth)) =>
      around(
        'preprocess',
        inner,
        z.pipe(
          transform((value) => value ?? 1),
          inner.schema,
        ),
      ),
    (depth, [a, b] = [any(depth), any(depth)]) => among('pipe', [a, b], z.pipe(a.schema, b.schema)),
    (depth, [a, b] = [any(depth), any(depth)], text = JSON.stringify(b.sample())) =>
      z.codec
        ? among('codec', [a, b], z.codec(a.schema, b.schema, { decode: spy(() => JSON.parse(text)), encode: String }))
        : a,
  ]
  const any = (depth: number) => (depth === 0 || oneIn(5) ? pick(leaves)() : pick(branches)(depth - 1))
  return { ...any(1 + below(3)), calls }
}

async function answerOf(run, calls: string[]) {
  calls.length = 0
  const answer = await run().catch((error) => ({ threw: error.constructor.name }))
  // A union answers while its earlier members may still be at work.
  await new Promise(setImmediate)
  return { ...answer, calls: calls.toSorted() }
}

/** Past the budget of issues, only what reqbind accepts is compared, and not the calls. */
export async function oracleTrial(z, seed: number, isPastBudget = false): Promise<void> {
  const roll = dice(seed)
  const mayWait = roll.oneIn(4)
  const { text, schema, sample, calls } = generator(z, roll, mayWait)
  const value = json(schema)
  for (const body of [sample(), sample()].map((each) => JSON.stringify(each))) {
    const theirs = await answerOf(async () => {
      // `jitless` spares each of these short-lived schemas the cost of generating code.
      const { success, data } = await (mayWait ? z.safeParseAsync : z.safeParse)(schema, JSON.parse(body), {
        jitless: true,
      })
      return { success, data }
    }, calls)
    const ours = await answerOf(async () => {
      const request = new Request('http://localhost/', {
        method: 'POST',
        headers: { 'content-type': 'application/json' },
        body,
      })
      const result = await extract({ value }, request)
      return { success: result.isOk(), data: result.isOk() ? result.value.value : undefined }
    }, calls)
    if (isPastBudget && !ours.success) continue
    if (isPastBudget) ours.calls = theirs.calls
    deepStrictEqual({ seed, text, body, ...ours }, { seed, text, body, ...theirs })
  }
}
