import { responses } from 'reqbind'
import * as v from 'valibot'
import { expect, test } from 'vitest'
import { send } from './sending.js'

const User = v.object({ id: v.number() })
const ada = { id: 1, hash: 'hush' }
const several = {
  200: [v.array(User), { type: 'text/csv; charset=utf-8', schema: v.string() }, { lines: User }],
  404: 'No such user.',
}

test.each([
  ['the first entry, with no type', [[ada]], ['application/json', '[{"id":1}]']],
  ['the first entry, by its type', [[ada], { type: 'application/json' }], ['application/json', '[{"id":1}]']],
  ['a type as declared', ['1', { type: 'text/csv; charset=utf-8' }], ['text/csv; charset=utf-8', '1']],
  ['a type without its parameters', ['1', { type: 'text/csv' }], ['text/csv; charset=utf-8', '1']],
  ['a stream', [[ada], { type: 'application/x-ndjson' }], ['application/x-ndjson', '{"id":1}\n']],
  ['the first entry, with a response for its headers', [[], Response.json(1)], ['application/json', '[]']],
])('a list sends %s', async (_, args, expected) => {
  const response = await send(several, 200, ...args)
  expect([response.headers.get('content-type'), await response.text()]).toEqual(expected)
})

test('a type as declared wins over one that only starts so', async () => {
  const entries = { 200: [{ type: 'text/plain;v=2' }, { type: 'text/plain' }] }
  expect((await send(entries, 200, '', { type: 'text/plain' })).headers.get('content-type')).toBe('text/plain')
})

test("a value is held to its own type's schema", async () => {
  await expect(send(several, 200, [ada], { type: 'text/csv' })).rejects.toThrow('which expects string')
})

test('an undeclared type throws', async () => {
  await expect(send(several, 200, '', { type: 'text/xml' })).rejects.toThrow(
    'respond(200): responses() declares only application/json, text/csv; charset=utf-8, application/x-ndjson, and not text/xml.',
  )
})

test.each([
  [['There is no user 7.'], 'There is no user 7.'],
  [[], 'No such user.'],
  [[undefined, { headers: { 'x-a': '1' } }], 'No such user.'],
  [[ada], 'No such user.'],
])('respond(404, ...%j) has the detail %j', async (args, detail) => {
  const response = await send(several, 404, ...args)
  expect(await response.json()).toEqual({ type: 'about:blank', title: 'Not Found', status: 404, detail })
})

test('below 400, text has no body to put a detail in', async () => {
  expect((await send({ 202: 'Later.' }, 202, 'Soon.')).body).toBe(null)
})

test.each([
  ['an empty list', [], /is a list, so it needs entries/],
  ['a list with one type twice', [User, v.string()], /a media type of their own/],
  ['a list with text', ['Users.', User], /each have a body/],
  ['two bodies in one entry', { schema: User, lines: User }, /has both "schema" and "lines"/],
  ['events with no names', { events: User }, /needs its events by name/],
  ['no events', { events: {} }, /needs its events by name/],
  ['a name of two lines', { events: { 'a\ndata: 1': User } }, /cannot have the event "a\\ndata: 1"/],
  ['a blank name', { events: { '': User } }, /cannot have the event ""/],
  ['an event with no schema', { events: { placed: {} } }, /event "placed" in the response 200 .* needs a .*schema/],
  ['lines with no schema', { lines: true }, /line of the response 200 .* needs a .*schema/],
])('refuses %s at declaration', (_, entry, message) => {
  expect(() => responses({ 200: entry })).toThrow(message)
})

test('a status with no body cannot stream', () => {
  expect(() => responses({ 204: { lines: User } })).toThrow('cannot have a body')
})
