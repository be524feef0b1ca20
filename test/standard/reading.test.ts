import { type } from 'arktype'
import { Effect, Schema as S } from 'effect'
import { Hono } from 'hono'
import * as core from 'reqbind'
import { route } from 'reqbind/hono'
import { openapi } from 'reqbind/openapi'
import * as r from 'reqbind/standard'
import * as v from 'valibot'
import { describe, expect, test } from 'vitest'
import { answer, get, post, postJson } from '../zod/answers.js'
import { LIBRARIES } from './libraries.js'

const FORM = 'application/x-www-form-urlencoded'
const DAY = new Date('2024-05-01')
const sent = async (schema, value) => (await answer(r.responses({ 200: schema }), get('')))(200, value).json()

function operationOf(spec) {
  const app = new Hono().post(
    '/',
    route(spec, (_, c) => c.text('')),
  )
  return openapi(app, { info: { title: 't', version: '1' } }).paths['/'].post
}

describe.each(Object.entries(LIBRARIES))('%s', (name, l) => {
  const object = (entries) => l.standard(l.object(entries))

  test.each([
    ['a=1,2', l.list(l.number), [1, 2]],
    ['a=2024-05-01', l.date, DAY],
    ['a', l.boolean, true],
    ['a=B', l.choice('a', 'b'), 'b'],
    ['a=1.5', l.parsed, 1.5],
    ['a=Ab', l.caseless, 'Ab'],
    ['a=5', l.union(l.over(100), l.string), '5'],
    ['a=500', l.union(l.over(100), l.string), 500],
    ['a=', l.nullable(l.number), null],
    ['', l.orUndefined(l.number), undefined],
    ['a=', l.orUndefined(l.number), undefined],
    ['a[x][y]=1', l.record(l.unknown), { x: { y: '1' } }],
    ['a[n]=1&a[below][0][n]=2&a[below][0][x]=3', l.tree(), { n: 1, below: [{ n: 2 }] }],
    ['', l.number, ['a missing: This parameter is required.']],
    ['a=hush', l.number, ['a invalid: Expected a number.']],
    ['a=1', l.over(1), ['a invalid: Expected more than 1.']],
    ['a=2,3', l.list(l.even), ['a[1] invalid: Expected a valid value.']],
  ])('?%s: row %#', async (search, schema, expected) => {
    expect(await answer(r.query('a', l.standard(schema)), get(search))).toEqual(expected)
  })

  test('an empty value is absent, and the library fills in its default', async () => {
    const bean = r.query(object({ a: l.optional(l.string), n: l.defaulted(l.number, 20) }))
    expect(await answer(bean, get('a=&n='))).toStrictEqual({ n: 20 })
  })

  test('it works in every source', async () => {
    const [n, bean] = [l.standard(l.number), object({ n: l.number })]
    const spec = r.bean({
      path: r.path('id', n),
      matrix: r.matrix('m', n),
      header: r.header(bean),
      cookie: r.cookie('n', n),
      own: r.parameter({ in: 'header', name: 'host', find: () => '5' }, n),
      body: r.body(bean),
    })
    const init = { method: 'POST', headers: { n: '3', cookie: 'n=4', 'content-type': FORM }, body: 'n=6' }
    const values = await answer(spec, new Request('http://localhost/1;m=2', init), { path: '/:id' })
    expect(values).toEqual({ path: 1, matrix: 2, header: { n: 3 }, cookie: 4, own: 5, body: { n: 6 } })
    expect(await answer(r.text(n), post('7'))).toBe(7)
    const lines = await answer(r.jsonLines(bean), post('{"n":8,"x":1}', 'application/jsonl'))
    for await (const line of lines) expect(line.value).toEqual({ n: 8 })
    const pages = r.cursor(bean)
    const text = (await answer(pages, get(''))).encode({ n: 9 })
    expect((await answer(pages, get(`cursor=${text}`))).after).toEqual({ n: 9 })
  })

  test('a form takes files, and JSON cannot', async () => {
    const body = new FormData()
    body.set('scan', new File(['abc'], 'a.txt'))
    expect((await answer(r.form(object({ scan: l.file })), post(body))).scan.name).toBe('a.txt')
    expect(() => r.json(object({ scan: l.file }))).toThrow('json() cannot read a file for "scan"')
  })

  test('a submission shows its fields again, but for a password and what may hide one', async () => {
    const form = r.submission(object({ n: l.even, news: l.boolean, pin: l.password, other: l.unknown }))
    expect(await answer(form, post('n=1&pin=hush&other=hush', FORM))).toEqual({
      ok: false,
      errors: { n: ['Expected a valid value.'] },
      sent: { n: '1' },
    })
    expect((await answer(form, post('n=2&pin=a&other=b', FORM))).value.news).toBe(false)
  })

  test('secret hides a whole value', async () => {
    const key = await answer(r.query('a', r.secret(l.standard(l.number))), get('a=1'))
    expect([`${key}`, key.reveal()]).toEqual(['[secret]', 1])
  })

  test('a response is stripped, also beside a value that JSON Schema cannot name', async () => {
    const Row = object({ id: l.orUndefined(l.number), user: l.union(l.string, l.object({ id: l.number })) })
    expect(await sent(Row, { id: undefined, user: { id: 1, hash: 'hush' } })).toEqual({ user: { id: 1 } })
    await expect(sent(object({ n: l.even }), { n: 1 })).rejects.toThrow('the member "n" fails the check')
  })

  test('a body holds at most maxItems values in all', async () => {
    const rows = r.json(l.standard(l.list(l.list(l.even))), { maxItems: 6 })
    const row = [2, 2]
    expect(await answer(rows, postJson([row, row]))).toEqual([row, row])
    expect(await answer(rows, postJson([row, row, []]))).toEqual([
      ' too_large: Expected at most 6 values in all (maxItems).',
    ])
  })

  test('an issue has a rule', async () => {
    const { error } = await r.extract({ a: r.json(object({ a: l.sized })) }, postJson({ a: 'abcdefg' }))
    expect([error.errors[0].path, error.errors[0].rule]).toEqual([['a'], { name: 'maxLength', value: 3 }])
  })

  test('the document has its inputs, and its outputs', () => {
    const bean = object({ n: l.over(1), limit: l.defaulted(l.number, 20), price: l.parsed })
    const { parameters, responses } = operationOf({ q: r.query(bean), respond: r.responses({ 200: bean }) })
    const byName = Object.fromEntries(
      parameters.map(({ name, required = false, schema }) => [name, [required, schema]]),
    )
    expect(byName).toMatchObject({
      n: [true, { type: 'number', exclusiveMinimum: 1 }],
      limit: [false, { type: 'number' }],
      price: [true, { type: 'string' }],
    })
    const { properties, required } = responses[200].content['application/json'].schema
    expect([properties.price, required.toSorted()]).toEqual([{ type: 'number' }, ['limit', 'n', 'price']])
    expect(() => operationOf({ tree: r.json(l.standard(l.tree())) })).not.toThrow()
  })

  test('an optional member of a response is not required', () => {
    const { responses } = operationOf({
      respond: r.responses({ 200: object({ a: l.optional(l.string), n: l.number }) }),
    })
    expect(responses[200].content['application/json'].schema.required).toEqual(['n'])
  })

  test.runIf(l.dropsUndeclared).each([
    ['a=1&b=2&z=1', { a: 1, b: 2 }, { a: 1, b: 2 }],
    ['a=2&b=2', { a: 2, b: 2 }, { a: 2 }],
    ['a=1&b=', { a: 1 }, { a: 1 }],
    ['a=2&b=x', { a: 2, b: 'x' }, { a: 2 }],
    ['a=1&b=x', { a: 1, b: 'x' }, undefined],
  ])('a check that only the library sees picks the member of a union for %s', async (text, value, expected) => {
    const either = l.union(l.object({ a: l.even }), l.object({ a: l.number, b: l.optional(l.number) }))
    const rows = l.standard(l.list(either))
    const read = async (extractor, request) => (await r.extract({ value: extractor }, request)).unwrapOr({}).value
    expect(await read(r.query(l.standard(either)), get(text))).toStrictEqual(expected)
    expect(await read(r.json(rows), postJson([{ ...value, z: 1 }]))).toStrictEqual(expected && [expected])
    expect(await sent(rows, [{ ...value, z: 1 }]).catch(() => {})).toStrictEqual(expected && [expected])
  })

  test('a response that fits no member of a union does not pass by losing its bad value', async () => {
    const either = l.union(l.object({ b: l.optional(l.number), c: l.boolean }), l.object({ c: l.string }))
    await expect(sent(l.standard(either), { b: [1], c: false })).rejects.toThrow()
    expect(await sent(l.standard(either), { b: [1], c: 'a' })).toEqual({ c: 'a' })
  })

  test.runIf(name.startsWith('Ark'))('what JSON lacks is decoded, and a union keeps the most members', async () => {
    const either = l.union(l.object({ a: l.optional(l.number) }), l.object({ b: l.optional(l.number) }))
    expect(await answer(r.json(either), postJson({ b: 1, x: 1 }))).toEqual({ b: 1 })
    expect(await sent(either, { b: 1, x: 1 })).toEqual({ b: 1 })
    const open = l.union(l.object({ a: l.optional(l.string) }), l.record(l.number))
    expect([await answer(r.json(open), postJson({ b: 1 })), await sent(open, { b: 1 })]).toEqual([{ b: 1 }, { b: 1 }])
    const [{ schema }] = operationOf({ q: r.query(l.object({ n: [l.number, '=', 20] })) }).parameters
    expect(schema.default).toBe(20)
  })
})

test.each([
  [{ a: 'string', '+': 'reject' }, { a: 'x', b: 1 }, [expect.stringMatching(/^b unknown/)]],
  [{ '[/^n/]': 'number' }, { n1: 1, other: 'x' }, { n1: 1 }],
  [{ '[/^n/]': 'number' }, { n1: 'x' }, ['n1 invalid: Expected a valid value.']],
  [['string', 'number?'], ['a'], ['a']],
  [type('string.json.parse').to({ a: 'number' }), '{"a":1,"isAdmin":true}', { a: 1 }],
  ['string.email', 'hush', [' invalid: Expected an email address.']],
  [{ id: 'bigint' }, { id: '9007199254740993' }, { id: 9007199254740993n }],
])('ArkType: row %#', async (definition, value, expected) => {
  expect(await answer(r.json(type(definition)), postJson(value))).toStrictEqual(expected)
})

test('an instance of a class does not stand for another object', async () => {
  expect(await sent(type.instanceOf(URL).or({ id: 'number' }), { id: 1, hash: 'hush' })).toEqual({ id: 1 })
  expect(() => r.json(type({ tags: 'Set' }))).toThrow('cannot read an instance of a class for "tags"')
})

test("Effect's own dates go out, and its asynchronous checks are waited for", async () => {
  const { standard } = LIBRARIES['Effect 4']
  expect(await sent(standard(S.Struct({ at: S.Date })), { at: DAY, hash: 1 })).toEqual({ at: DAY.toJSON() })
  const later = S.Finite.pipe(S.withDecodingDefaultKey(Effect.promise(async () => 1)))
  expect(await answer(r.query(standard(S.Struct({ n: later }))), get(''))).toEqual({ n: 1 })
})

const ofJson = (json) => {
  const jsonSchema = { input: () => json, output: () => json }
  return { '~standard': { version: 1, vendor: 'other', validate: (value) => ({ value }), jsonSchema } }
}

test.each([
  [{ type: ['integer', 'null'] }, 'a=1', 1],
  [{ type: 'number', anyOf: [{ minimum: 1 }] }, 'a=1', 1],
  [
    { allOf: ['x', 'y'].map((key) => ({ properties: { [key]: { type: 'number' } } })) },
    'a[x]=1&a[y]=2&a[z]=3',
    { x: 1, y: 2 },
  ],
  [{ $ref: '#/definitions/a~1b', definitions: { 'a/b': { type: 'boolean' } } }, 'a=true', true],
])('any other library is taken at its JSON Schema: %j', async (json, search, expected) => {
  expect(await answer(r.query('a', ofJson(json)), get(search))).toEqual(expected)
})

test.each([
  [() => r.json({ '~standard': { vendor: 'other', validate() {} } }), 'this one of other has no ~standard.jsonSchema'],
  [() => r.json(S.toStandardJSONSchemaV1(S.String)), 'has no ~standard.validate'],
  [() => r.json(ofJson({ $ref: 'other.json' })), 'It refers to "other.json"'],
  [() => core.json(type('string')), "For a schema of arktype, import from 'reqbind/standard'."],
  [() => core.json({}), /^json\(\) needs a valibot schema\.$/],
])('a mistake throws at declaration: row %#', (declare, message) => expect(declare).toThrow(message))

test("an extractor's schema is one that valibot can run, and a pipe around it keeps its checks", async () => {
  const { schema } = r.json(type('number'))
  expect([v.is(schema, 1), v.is(schema, 'a')]).toEqual([true, false])
  expect(await answer(core.json(v.pipe(schema, v.minValue(2))), postJson(1))).toEqual([
    ' invalid: Expected at least 2.',
  ])
})

test("a form's unticked box is not added to another object of a union, which forbids it", async () => {
  const either = type({ '+': 'reject', email: 'string' }).or({ '+': 'reject', phone: 'string', sms: 'boolean' })
  const read = (text) => answer(r.form(either, { html: true }), post(text, FORM))
  expect([await read('email=a'), await read('phone=1')]).toEqual([{ email: 'a' }, { phone: '1', sms: false }])
})
