import { bean, form, json, query } from 'reqbind'
import * as v from 'valibot'
import { describe, expect, it } from 'vitest'
import { bad, outcome, post, problemOf, refused } from '../binding.js'
import { FORM_TYPE, field, file, JSON_TYPE, multipart, part, plain } from './bodies.js'

const Strings = v.array(v.string())
const N = v.object({ n: v.number() })
const unfilled = part('name="f"; filename=""', '', 'Content-Type: application/octet-stream')

describe('a form', () => {
  it('shares one schema with a query and JSON', async () => {
    const Order = v.object({ due: v.date(), lines: v.array(N), gift: v.optional(v.boolean(), false) })
    const order = { due: new Date('2024-05-01'), lines: [{ n: 2 }], gift: false }
    const pairs = 'due=2024-05-01&lines[0][n]=2'
    expect(await outcome(query(Order), `/?${pairs}`)).toEqual(order)
    expect(await outcome(form(Order), post(FORM_TYPE, pairs))).toEqual(order)
    expect(await outcome(form(Order), multipart(field('due', '2024-05-01'), field('lines[0][n]', '2')))).toEqual(order)
    expect(await outcome(json(Order), post(JSON_TYPE, '{"due":"2024-05-01","lines":[{"n":2}]}'))).toEqual(order)
  })

  it.each([undefined, JSON_TYPE, 'text/plain', 'multipart/mixed; boundary=B'])('is 415 as %s', async (type) => {
    expect(await outcome(form(v.partial(N)), post(type, 'n=1'))).toEqual(refused(415, 'body  invalid'))
  })

  it.each([
    ['no body', () => post(undefined)],
    ['an empty one', () => post(FORM_TYPE, '')],
    ['no parts', () => multipart()],
  ])('has no fields with %s', async (_, request) => {
    expect(await outcome(form(N), request())).toEqual(bad('body n missing'))
    expect(await outcome(form(v.optional(N)), request())).toBeUndefined()
  })

  it('reports a broken body once for all its extractors', async () => {
    const both = bean({ a: form('a', v.string()), b: form('b', v.string()) })
    expect(await outcome(both, post('multipart/form-data', 'x'))).toEqual(bad('body  invalid'))
  })

  it.each([
    ['splits urlencoded strings', Strings, () => post(FORM_TYPE, 'a=x,y%2Cz'), ['x', 'y,z']],
    ['keeps multipart strings whole', Strings, () => multipart(field('a', 'x, y'), field('a', 'z')), ['x, y', 'z']],
    ['splits multipart numbers', v.array(v.number()), () => multipart(field('a', '1,2')), [1, 2]],
    ['leaves multipart text as sent', v.string(), () => multipart(field('a', ' %41+\r\n\n')), ' %41+\r\n\n'],
    ['refuses a repeat', v.string(), () => multipart(field('a', 'x'), field('a', 'y')), bad('body a repeated')],
    ['refuses a file for text', v.string(), () => multipart(file('a', 'x')), bad('body a invalid')],
    ['reads an object from JSON text', N, () => multipart(field('a', '{"n":1}')), { n: 1 }],
    [
      'reads an object from a JSON file with a byte-order mark',
      N,
      () => multipart(part('name=a; filename=blob', '\uFEFF{"n":1}', `Content-Type: ${JSON_TYPE}`)),
      { n: 1 },
    ],
  ])('%s', async (_, schema, request, value) => expect(await outcome(form('a', schema), request())).toEqual(value))
})

describe('files', () => {
  const Files = v.array(v.file())
  const a = { file: 'a', text: '1' }
  const b = { file: 'b', text: '2' }

  it.each([
    ['all survive under one name', Files, [file('f', '1', 'a'), field('x', ''), file('f', '2', 'b')], [a, b]],
    ['all survive under f[]', Files, [file('f[]', '1', 'a'), file('f[]', '2', 'b')], [a, b]],
    ['may be one, for a list', Files, [file('f', '1', 'a')], [a]],
    ['may not be two, for one', v.file(), [file('f', '1'), file('f', '2')], bad('body f repeated')],
    ['nest', v.array(v.object({ scan: v.file() })), [file('f[0][scan]', '1', 'a')], [{ scan: a }]],
    ['may have no content', v.file(), [file('f', '', 'a')], { file: 'a', text: '' }],
    ['may have no name', v.file(), [file('f', '1', '')], { file: '', text: '1' }],
    ['are not text', v.file(), [field('f', 'a.txt')], bad('body f invalid')],
    ['are empty if unfilled and required', v.file(), [unfilled], bad('body f empty')],
    ['are absent if unfilled and optional', v.optional(v.file()), [unfilled], undefined],
    ['are null if unfilled and nullable', v.nullable(v.file()), [unfilled], null],
    ['take their default if unfilled', v.optional(Files, []), [unfilled], []],
    ['drop an unfilled one from a list', Files, [unfilled, file('f', '1', 'a')], [a]],
  ])('%s', async (_, schema, parts, value) => {
    expect(await plain(await outcome(form('f', schema), multipart(...parts)))).toEqual(value)
  })

  it('are absent if unfilled, where empty text is kept', async () => {
    const kept = form(v.object({ note: v.string(), f: v.optional(v.file()) }), { empty: 'keep' })
    expect(await outcome(kept, multipart(field('note', ''), unfilled))).toEqual({ note: '' })
  })

  it('have a type that valibot can check', async () => {
    const image = form('f', v.pipe(v.file(), v.mimeType(['image/png'])))
    const typed = (type) => multipart(part('name=f; filename=a', 'x', `Content-Type: ${type}`))
    expect((await outcome(image, typed('Image/PNG; a=b'))).type).toBe('image/png')
    expect(await outcome(image, typed('text/html'))).toEqual(bad('body f invalid'))
  })

  it.each(['Avatar', 'avatr', 'upload'])('under the name %s are pointed to the expected one', async (name) => {
    const { errors } = await problemOf(form('avatar', v.file()), multipart(field('title', 'x'), file(name, 'x')))
    expect(errors).toMatchObject([{ name: 'avatar', code: 'missing' }])
    expect(errors[0].detail).toContain(`Expected a file in "avatar", not in "${name}".`)
  })
})
