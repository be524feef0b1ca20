import { Hono } from 'hono'
import { apiKey, basic, bearer, cookie, filter, firstOf, guard, key, maybe, provide, scopes } from 'reqbind'
import { middleware } from 'reqbind/hono'
import { describe } from 'reqbind/openapi'
import * as v from 'valibot'
import { expect, test } from 'vitest'
import { answer, documentOf, operationOf } from './documents.js'

const flows = { clientCredentials: { tokenUrl: 'https://id.example/token', scopes: {} } }
const url = 'https://id.example/.well-known/openid-configuration'
const partner = apiKey({ header: 'x-key', security: { id: 'key' } })
const anyOfThree = () => firstOf(bearer(), partner, cookie('sid', v.string()))
const guarding = (credential) => guard({ credential }, () => true)
const needing = (credential, ...names) =>
  scopes(
    provide({ credential }, () => []),
    names,
  )

test.each([
  [apiKey({ query: 'k' }), { 'query.k': { type: 'apiKey', in: 'query', name: 'k' } }],
  [
    apiKey({ header: 'Authorization' }),
    { 'header.Authorization': { type: 'apiKey', in: 'header', name: 'Authorization' } },
  ],
  [bearer({ security: { bearerFormat: 'JWT' } }), { bearer: { type: 'http', scheme: 'bearer', bearerFormat: 'JWT' } }],
  [
    basic({ security: { id: 'staff', description: 'Ask.' } }),
    { staff: { type: 'http', scheme: 'basic', description: 'Ask.' } },
  ],
  [bearer({ security: { id: 'oauth', type: 'oauth2', flows } }), { oauth: { type: 'oauth2', flows } }],
  [
    bearer({ security: { id: 'sso', openIdConnectUrl: url } }),
    { sso: { type: 'openIdConnect', openIdConnectUrl: url } },
  ],
])('a credential is a scheme, and no parameter: %#', async (credential, expected) => {
  const { paths, components } = await documentOf(new Hono().get('/', answer({ credential })))
  const { security, parameters } = paths['/'].get
  expect([components.securitySchemes, security, parameters]).toEqual([
    expected,
    [{ [Object.keys(expected)[0]]: [] }],
    undefined,
  ])
})

test.each([
  ['an optional key', [apiKey({ cookie: 'k', optional: true })], ['cookie.k', '']],
  ['two credentials', [bearer(), partner], ['bearer key']],
  ['one that is optional beside another', [maybe(bearer()), partner], ['bearer key', 'key']],
  ['a choice that three guards reach', [1, 2, 3].map(() => guarding(anyOfThree())), ['bearer', 'key', 'cookie.sid']],
  ['an optional choice, twice', [maybe(anyOfThree()), maybe(anyOfThree())], ['bearer', 'key', 'cookie.sid', '']],
  ['a choice, and one of its members', [anyOfThree(), partner], ['key']],
  ['scopes for each scheme', [needing(firstOf(bearer(), partner), 'a')], ['bearer:a', 'key:a']],
  [
    'scopes that add up',
    ['a', 'b'].map((name) => needing(firstOf(bearer(), partner), name)),
    ['bearer:a:b', 'key:a:b'],
  ],
  ['a choice of scopes', [firstOf(needing(bearer(), 'a'), needing(bearer(), 'b'))], ['bearer:a', 'bearer:b']],
])('the requirements of %s', async (_, extractors, expected) => {
  const { security } = await operationOf({ ...extractors })
  const ways = security.map((way) =>
    Object.entries(way)
      .map((entry) => entry.flat().join(':'))
      .join(' '),
  )
  expect(ways).toEqual(expected)
})

test("scopes in a middleware are for the credentials of the route's filter", async () => {
  const Granted = key('granted').of<string[]>()
  const before = [filter(Granted, { token: bearer() }, () => []), scopes(Granted, ['a'])].map((each) =>
    middleware(each),
  )
  const { security, responses } = await operationOf({}, ...before)
  expect([security, Object.keys(responses)]).toEqual([[{ bearer: ['a'] }], ['200', '401', '403']])
})

test('describe has the last word', async () => {
  expect((await operationOf({ token: bearer() }, describe({ security: [] }))).security).toEqual([])
})

test.each([
  [[bearer({ security: { id: 'a b' } })], 'The security id "a b" may hold only'],
  [[bearer({ security: { id: 'key' } }), partner], 'Two credentials have the security id "key" and differ in "type"'],
])('a wrong id throws: %#', async (extractors, message) => {
  await expect(operationOf({ ...extractors })).rejects.toThrow(message)
})
