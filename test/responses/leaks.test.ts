// The value always holds a marker that no schema names, and one member of the intersection always strips it.

import fc from 'fast-check'
import { handler } from 'reqbind'
import { responses } from 'reqbind/zod'
import * as v from 'valibot'
import { describe, expect, test } from 'vitest'
import * as z from 'zod'
import { get } from '../binding.js'
import { holds } from '../properties/holds.js'

const same = (value) => value
const withoutHash = ({ hash, ...others }) => others

const VALIBOT = {
  both: (...members) => v.intersect(members),
  object: v.object,
  loose: v.looseObject,
  number: v.number,
  unknown: v.unknown,
  lazy: v.lazy,
  transform: (schema, fn) => v.pipe(schema, v.transform(fn)),
  strippers: {
    'an object': (User) => User,
    'a later stage': (User) => v.pipe(v.unknown(), User),
    'a transform': () => v.pipe(v.looseObject({}), v.transform(withoutHash)),
    'a lazy schema that goes by its input': (User) => v.lazy((input) => (input?.id ? User : v.null())),
    'a variant': () => v.variant('id', [v.object({ id: v.literal(1) })]),
  },
  keepers: {
    unknown: v.unknown,
    any: v.any,
    custom: () => v.custom(() => true),
    instance: () => v.instance(Object),
    'a loose object': () => v.looseObject({}),
    'a record of anything': () => v.record(v.string(), v.unknown()),
    'a record of scalars': () => v.record(v.string(), v.union([v.string(), v.number()])),
    'an object with a rest': () => v.objectWithRest({ id: v.number() }, v.string()),
    'a transform': () => v.pipe(v.unknown(), v.transform(same)),
    'a fallback': () => v.fallback(v.null(), ({ value }) => value),
    'a lazy schema that goes by its input': () => v.lazy((input) => (input?.id ? v.unknown() : v.null())),
    'a type of your own': () => ({ ...v.unknown(), type: 'mine' }),
  },
  wrappers: [
    same,
    v.optional,
    v.nullish,
    (schema) => v.lazy(() => schema),
    (schema) => v.union([v.string(), schema]),
    (schema) => v.pipe(schema, v.description('Words.')),
    (schema) => v.pipe(v.unknown(), schema),
    (schema) => v.pipe(schema, v.transform(same)),
    (schema) => v.message(schema, 'Wrong.'),
    (schema) => v.fallback(schema, null),
    (schema) => v.intersect([schema]),
  ],
  objects: [(a) => v.object({ a }), (a) => v.looseObject({ a }), (a) => v.record(v.string(), a)],
  lists: [v.array, (a) => v.tuple([a]), (a) => v.tupleWithRest([], a), (a) => v.looseTuple([a])],
}

const ZOD = {
  both: z.intersection,
  object: z.object,
  loose: z.looseObject,
  number: z.number,
  unknown: z.unknown,
  lazy: z.lazy,
  transform: (schema, fn) => schema.transform(fn),
  strippers: {
    'an object': (User) => User,
    'a strict object': () => z.strictObject({ id: z.number() }),
    'a later stage': (User) => z.unknown().pipe(User),
    'a transform': () => z.looseObject({}).transform(withoutHash),
    'a preprocess': () => z.preprocess(withoutHash, z.looseObject({})),
    'an overwrite': () => z.looseObject({}).overwrite(withoutHash),
    'a discriminated union': () => z.discriminatedUnion('id', [z.object({ id: z.literal(1) })]),
  },
  keepers: {
    unknown: z.unknown,
    any: z.any,
    custom: () => z.custom(),
    instance: () => z.instanceof(Object),
    json: z.json,
    'a loose object': () => z.looseObject({}),
    'a record of anything': () => z.record(z.string(), z.unknown()),
    'a loose record': () => z.looseRecord(z.string().regex(/^n/), z.number()),
    'a catchall': () => z.object({ id: z.number() }).catchall(z.string()),
    'a transform': () => z.transform(same),
    'a catch': () => z.null().catch(({ value }) => value),
  },
  wrappers: [
    same,
    z.optional,
    z.nullable,
    z.readonly,
    (schema) => z.lazy(() => schema),
    (schema) => z.union([z.string(), schema]),
    (schema) => schema.describe('Words.'),
    (schema) => schema.refine(() => true),
    (schema) => z.unknown().pipe(schema),
    (schema) => schema.transform(same),
    (schema) => schema.default(null),
  ],
  objects: [(a) => z.object({ a }), (a) => z.looseObject({ a }), (a) => z.record(z.string(), a)],
  lists: [z.array, (a) => z.tuple([a]), (a) => z.tuple([], a)],
}

/** What a client gets, or the message of what was thrown in its place. */
async function outcomeOf(entry, value) {
  try {
    return await (
      await handler({ respond: responses({ 200: entry }) }, ({ respond }) => respond(200, value))(get('/'))
    ).text()
  } catch (error) {
    return error.message
  }
}

const LEAK = /would send all of/
const ada = { id: 1, hash: 'hush' }

describe.each([
  ['valibot', VALIBOT],
  ['zod', ZOD],
])(
  '%s',
  (_, { both, object, loose, number, unknown, lazy, transform, strippers, keepers, wrappers, objects, lists }) => {
    const User = object({ id: number() })
    const Leaky = both(object({ user: User }), loose({}))
    const pick = (choices) => fc.constantFrom(...Object.values(choices))

    /** One step down into the value, with the schema that each member has for it. */
    const level = fc.oneof(
      fc.record({ left: pick(objects), right: pick(objects), around: fc.constant((a) => ({ a })) }),
      fc.record({ left: pick(lists), right: pick(lists), around: fc.constant((a) => [a]) }),
    )
    const wrapped = fc.tuple(level, pick(wrappers), pick(wrappers))
    const cases = fc.record({
      stripper: pick(strippers),
      keeper: pick(keepers),
      inside: fc.array(wrapped, { minLength: 1, maxLength: 7 }),
      outside: fc.array(wrapped, { maxLength: 2 }),
      /** The keeper may stand higher up, where it takes all that is below. */
      skipped: fc.nat(2),
      isSwapped: fc.boolean(),
    })

    test('a marker that one member strips is never sent', () =>
      holds(
        [cases],
        async ({ stripper, keeper, inside, outside, skipped, isSwapped }) => {
          let [left, right, value] = [stripper(User), keeper(), ada]
          for (const [depth, [step, wrapLeft, wrapRight]] of inside.entries()) {
            left = wrapLeft(step.left(left))
            if (depth >= skipped) right = wrapRight(step.right(right))
            value = step.around(value)
          }
          let schema = isSwapped ? both(right, left) : both(left, right)
          for (const [step, wrap] of outside) [schema, value] = [wrap(step.left(schema)), step.around(value)]
          expect(await outcomeOf(schema, value)).not.toContain('hush')
        },
        Number(process.env.REQBIND_TRIALS ?? 150),
      ))

    const pairs = Object.keys(strippers).flatMap((stripper) => Object.keys(keepers).map((keeper) => [stripper, keeper]))

    test('each way to strip is refused beside each way to keep', () => {
      for (const [stripper, keeper] of pairs) {
        const schema = both(object({ user: strippers[stripper](User) }), object({ user: keepers[keeper]() }))
        expect(() => responses({ 200: schema }), `${stripper} and ${keeper}`).toThrow('would send all of "user"')
      }
    })

    test.each([
      ['a member that takes the whole value', both(User, unknown())],
      ['an open member beside a transform', both(transform(loose({}), withoutHash), loose({}))],
      ['lines', { lines: Leaky }],
      ['events', { events: { placed: Leaky } }],
      ['a later entry of a list', [{ type: 'text/csv' }, Leaky]],
      [
        'the last of thousands of members',
        object({ ...Array.from({ length: 3000 }, () => number()), last: object({ a: Leaky }) }),
      ],
    ])('refuses %s', (_, entry) => {
      expect(() => responses({ 200: entry })).toThrow(LEAK)
    })

    const Named = object({ name: unknown() })
    const Tree = object({ id: number(), next: lazy(() => wrappers[1](Tree)) })
    const endless = () => object({ next: wrappers[1](lazy(() => endless())) })
    const row = { id: 1, name: 'Ada', hash: 'hush' }
    const told = { id: 1, name: 'Ada' }

    test.each([
      ['two objects', both(User, Named), row, told],
      ['two objects further down', both(object({ a: User }), object({ a: Named })), { a: row }, { a: told }],
      [
        'an open object at a name of its own',
        both(User, object({ a: loose({}) })),
        { ...row, a: told },
        { id: 1, a: told },
      ],
      ['one open schema in both', both(object({ a: Named }), object({ a: Named })), { a: row }, { a: { name: 'Ada' } }],
      ['a transform of an object', both(transform(Named, same), User), row, told],
      ['a recursive schema', both(Tree, Named), { ...row, next: undefined }, told],
      ['a schema without end', both(endless(), User), row, { id: 1 }],
    ])('sends %s', async (_, schema, value, expected) => {
      expect(JSON.parse(await outcomeOf(schema, value))).toEqual(expected)
    })

    test.each([
      ['sends', () => Named, '{"user":{"id":1,"name":"Ada"}}'],
      ['refuses', () => loose({}), expect.stringMatching(LEAK)],
    ])('%s a schema from further down, once it is there', async (_, make, expected) => {
      const respond = responses({ 200: both(object({ user: User }), object({ user: lazy(() => Later) })) })
      const Later = make()
      const handle = handler({ respond }, (values) => values.respond(200, { user: row }))
      const attempt = async () => (await handle(get('/'))).text()
      for (const _ of [1, 2]) expect(await attempt().catch(({ message }) => message)).toEqual(expected)
    })
  },
)
