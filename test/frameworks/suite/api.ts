import { expect, test } from 'vitest'
import { posting } from '../../runtimes/client.js'
import type { Visit } from './visitor.js'

/** Keys, negotiation, conditions, transactions and streams, which every host must pass on alike. */
export function api(visit: Visit) {
  // biome-ignore format: one case a line
  test.each([
    ['scoped', {}, 401, {}, 'x-api-key'],
    ['scoped', { 'x-api-key': 'read' }, 403, { 'www-authenticate': /insufficient_scope/ }, 'Forbidden'],
    ['scoped', { 'x-api-key': 'write' }, 200, {}, '{"mayWrite":true}'],
    ['negotiated', { accept: 'text/*', 'accept-language': 'de-AT' }, 200, { vary: /accept(,|$)/i }, '{"type":"text/csv","locale":"de"}'],
    ['negotiated', { accept: 'image/png' }, 406, { vary: /accept(,|$)/i }, 'Not Acceptable'],
    ['conditional', { 'if-none-match': '"v7"' }, 304, { etag: /^"v7"$/ }, ''],
    ['conditional', { 'if-match': '"v6"' }, 412, {}, 'Precondition Failed'],
    ['translated', { 'accept-language': 'de' }, 400, { vary: /accept-language/i }, 'Fehlt.'],
    ['events', {}, 200, { 'content-type': /^text\/event-stream/ }, 'event: placed\nid: 7\ndata: {"id":"1"}\n\n'],
  ])('answers /suite/%s with %o by %d', async (name, headers, status, expected, text) => {
    const response = await visit().send(`/suite/${name}`, { headers })
    expect([response.status, await response.text()]).toEqual([status, expect.stringContaining(text)])
    for (const [header, value] of Object.entries(expected)) expect(response.headers.get(header)).toMatch(value)
  })

  test.each([
    ['saved', 200, 'commit'],
    ['conflict', 409, 'rollback'],
    ['lost', 500, 'rollback'],
  ])('ends a transaction() that is %s before it answers', async (end, status, note) => {
    const { send, ask } = visit()
    expect((await send(`/suite/transaction?end=${end}`, { method: 'POST' })).status).toBe(status)
    expect(await ask('/suite/notes')).toEqual([note])
  })

  test('sends lines as they come, and ends the iterator when the client leaves', async () => {
    const [{ send, ask, notes }, client] = [visit(), new AbortController()]
    const response = await send('/suite/lines', { signal: client.signal })
    const { value } = await response.body.pipeThrough(new TextDecoderStream()).getReader().read()
    expect([response.headers.get('content-type'), value]).toEqual(['application/x-ndjson', '{"id":"1"}\n'])
    await ask('/suite/open')
    client.abort()
    await notes().toEqual(['return', 'close'])
  })

  test('reads JSON Lines', async () => {
    const lines = posting('application/x-ndjson', '{"id":"1"}\n\n{"id":"x"}\n{"id":"4"}')
    expect(await visit().ask('/suite/import', lines)).toEqual(['1', '3[id]', '4'])
  })
}
