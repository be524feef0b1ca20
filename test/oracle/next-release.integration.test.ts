// Each row changes a private detail in the source of valibot or zod, as their next release might.

import { beforeEach, expect, test } from 'vitest'
import { get, postJson } from '../zod/answers.js'
import { patched } from './patched.js'

const PROGRAM = `export * as r from 'reqbind/zod'; export * as v from 'valibot'; export * as z from 'zod'
  export { answer } from './test/zod/answers.js'`
const VALIBOT = /valibot.dist.index\.mjs$/
const ZOD = /node_modules.zod.v4.*\.js$/

// Copies of zod share their config, and with it the first one's English.
beforeEach(() => Reflect.deleteProperty(globalThis, '__zod_globalConfig') && undefined)

test.each([
  ['entries', 'entries$1', (v) => v.object({ n: v.number() }), 'n=1', { n: 1 }],
  ['item', 'item', (v) => v.object({ n: v.array(v.pipe(v.number(), v.check(Boolean))) }), 'n=1,2', { n: [1, 2] }],
  ['items', 'items', (v) => v.object({ n: v.tuple([v.number(), v.boolean()]) }), 'n=1,true', { n: [1, true] }],
  ['rest', 'rest', (v) => v.objectWithRest({}, v.number()), 'n=1', { n: 1 }],
  ['wrapped', 'wrapped', (v) => v.object({ n: v.optional(v.pipe(v.number(), v.check(Boolean))) }), 'n=1', { n: 1 }],
  ['options', 'options', (v) => v.intersect([v.object({ n: v.number() }), v.object({})]), 'n=1', { n: 1 }],
])("valibot's containers stop reading this.%s", async (member, local, schemaOf, search, value) => {
  const { r, v, answer } = await patched(PROGRAM, [VALIBOT, new RegExp(`this\\.${member}\\b`, 'g'), () => local])
  const bean = r.query(v.pipe(schemaOf(v), v.check(Boolean)))
  expect(await answer(bean, get(search))).toEqual(value)
  expect((await answer(bean, get('n=x,true')))[0]).toMatch(/^n\S* invalid: Expected a number/)
})

test.each([
  ['issues', /\bissues\b/g, 'faults'],
  ['~run', '"~run"', '"~parse"'],
])('valibot renames %s: its first use throws', async (_, from, to) => {
  const { r, v, answer } = await patched(PROGRAM, [VALIBOT, from, to])
  const use = async () => answer(r.json(v.pipe(v.string(), v.email())), postJson('a'))
  await expect(use()).rejects.toThrow('cannot read this version of valibot')
})

test('zod renames the trait $ZodCheck: a format is still checked', async () => {
  const { r, z, answer } = await patched(PROGRAM, [ZOD, '"$ZodCheck"', '"$ZodRule"'])
  expect(await answer(r.query('a', z.email()), get('a=b'))).toEqual(['a invalid: Expected an email address.'])
  expect(await answer(r.query('a', z.email()), get('a=b@c.de'))).toBe('b@c.de')
})

test("zod rewords its English: the messages are still reqbind's", async () => {
  const { r, z, answer } = await patched(PROGRAM, [ZOD, 'Invalid input: expected', 'Wanted'])
  expect(z.number().safeParse('').error.issues[0].message).toMatch(/^Wanted/)
  expect(await answer(r.json(z.number()), postJson('a'))).toEqual([' invalid: Expected a number.'])
})

test("zod rewords Unmergable: two readings of one text are a 400, and the user's error is still thrown", async () => {
  const { r, z, answer } = await patched(PROGRAM, [ZOD, 'Unmergable', 'Clashing'])
  const both = (a) => r.query(z.object({ a }).and(z.object({ a: z.string() })))
  expect(await answer(both(z.number()), get('a=1'))).toEqual([expect.stringContaining('invalid')])
  const fail = () => {
    throw new Error('Unmergable, says the user.')
  }
  await expect(answer(both(z.string().refine(fail)), get('a=1'))).rejects.toThrow('says the user')
  const waiting = z.string().refine(async () => fail())
  await expect(answer(both(waiting), get('a=1'))).rejects.toThrow('says the user')
})

test.each([
  ['_zod.run', /_zod\.run\b/g, '_zod.go'],
  ['_zod.parse', /_zod\.parse\b/g, '_zod.read'],
  ['_zod.constr', /\bconstr\b/g, 'maker'],
  ['def.element', /\bdef\.element\b/g, 'def.item'],
])('zod renames %s: a zod route throws when it is declared, and a valibot route works', async (_, from, to) => {
  const { r, v, z, answer } = await patched(PROGRAM, [ZOD, from, to])
  expect(() => r.query('a', z.email())).toThrow('query() cannot read this version of zod')
  expect(await answer(r.query('a', v.number()), get('a=1'))).toBe(1)
})
