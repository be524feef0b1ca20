import { basic, bearer, cookie, header } from 'reqbind'
import * as v from 'valibot'
import { expect, test } from 'vitest'
import { bad, get, outcome, problemOf, refused } from '../binding.js'

const Strings = v.array(v.string())
const HTTP_DATE = 'Wed, 01 May 2024 00:00:00 GMT'

test.each([
  [v.string(), ['a, b+%20'], 'a, b+%20'],
  [v.string(), [''], bad('header X-A empty')],
  [v.string(), ['a', 'b'], 'b', { repeated: 'last' }],
  [v.number(), ['1', '2'], bad('header X-A repeated')],
  [v.number(), ['1,5'], bad('header X-A invalid')],
  [v.date(), [HTTP_DATE], new Date('2024-05-01')],
  [v.array(v.date()), [HTTP_DATE, HTTP_DATE], [new Date('2024-05-01'), new Date('2024-05-01')]],
  [Strings, ['"a,b", W/"c\\",d"', 'e,,'], ['"a,b"', 'W/"c\\",d"', 'e']],
  [Strings, ['"a,b",c'], ['"a,b"', 'c'], { separator: ',' }],
  [Strings, ['a b'], ['a', 'b'], { separator: ' ' }],
])('header %#', async (schema, values, expected, options) => {
  const request = get(
    '/',
    values.map((value) => ['x-a', value]),
  )
  expect(await outcome(header('X-A', schema, options), request)).toEqual(expected)
})

test('a record takes every header, and a declared one only once', async () => {
  const request = get('/', { 'x-a': '1', 'x.b': '2' })
  expect(await outcome(header(v.objectWithRest({ 'X-A': v.number() }, v.string())), request)).toEqual({
    'X-A': 1,
    'x.b': '2',
  })
})

test('a name that no header can have throws at declaration', () => {
  expect(() => header('x tenant', v.string())).toThrow('"x tenant" is not a header name')
  expect(() => header(v.object({ 'x:y': v.string() }))).toThrow('"x:y" is not a header name')
})

test.each([
  ['a.b=1', v.number(), 1],
  ['x; y=%FF;a.b = "1" ; a.b=2', v.number(), 1],
  ['a.b=x=y+%C3%A9', v.string(), 'x=y+é'],
  ['a.b=x%2Cy,z', Strings, ['x,y', 'z']],
  ['a.b=%7B%22n%22:1%7D', v.object({ n: v.number() }), { n: 1 }],
  ['a.b=%E9', v.string(), bad('cookie a.b invalid')],
  ['A.B=1', v.string(), bad('cookie a.b missing')],
  ['a.b=; a.b=1', v.string(), bad('cookie a.b empty')],
])('cookie %s', async (sent, schema, expected) => {
  expect(await outcome(cookie('a.b', schema), get('/', { cookie: sent }))).toEqual(expected)
})

const unauthorized = (code: string) => refused(401, `header authorization ${code}`)
const encoded = (login: string, encoding?) => `Basic ${Buffer.from(login, encoding).toString('base64')}`

test.each([
  [bearer(), 'BEARER  a.b-c_d~e+f/g==', 'a.b-c_d~e+f/g=='],
  [bearer(), undefined, unauthorized('missing')],
  [bearer(), 'Bearer', unauthorized('invalid')],
  [bearer(), 'Bearer a b', unauthorized('invalid')],
  [bearer(), 'Bearer a, Bearer b', unauthorized('invalid')],
  [bearer(), encoded('a:b'), unauthorized('invalid')],
  [bearer({ optional: true }), undefined, undefined],
  [bearer({ optional: true }), 'Token a', unauthorized('invalid')],
  [basic(), encoded('zoë::'), { username: 'zoë', password: ':' }],
  [basic(), encoded('no colon'), unauthorized('invalid')],
  [basic(), encoded('zoë:a', 'latin1'), unauthorized('invalid')],
  [basic(), 'Basic !!!', unauthorized('invalid')],
])('credentials %#', async (extractor, authorization, expected) => {
  expect(await outcome(extractor, get('/', authorization ? { authorization } : {}))).toEqual(expected)
})

test.each([
  [bearer(), 'Bearer realm="api"'],
  [basic({ realm: 'the "shop"' }), 'Basic realm="the \\"shop\\"", charset="UTF-8"'],
])('a 401 carries its challenge: %#', async (extractor, challenge) => {
  expect((await problemOf(extractor, '/')).headers.get('www-authenticate')).toBe(challenge)
})
