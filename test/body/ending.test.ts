// A read that waits for bytes ends once nobody waits for its request. test/runtimes has the same on real servers.

import { around, filter, handler, json, key, parts } from 'reqbind'
import * as v from 'valibot'
import { describe, expect, test } from 'vitest'
import { answer, done, eventually, hosts, pause, resource, tap } from '../context/hosts.js'
import { drain, JSON_TYPE, MULTIPART_TYPE } from './bodies.js'

const posting = (type, { body }, more = {}) => ({
  method: 'POST',
  headers: { 'content-type': type },
  body,
  duplex: 'half',
  ...more,
})
const body = json(v.unknown())
const early = (status) =>
  around((_, next) => Promise.race([next(), pause(1).then(() => new Response(null, { status }))]))

describe.concurrent.each(hosts)('%s', (_, app) => {
  test('a timeout ends the read, and so what the request holds', async () => {
    const log = []
    const holding = filter(key('a').of(), { a: resource(log, 'a') }, () => 1)
    expect((await app({ body }, done, holding, early(504))('/', posting(JSON_TYPE, tap()))).status).toBe(504)
    await eventually(() => expect(log).toEqual(['a']))
  })

  test('an early success lets the read go on', async () => {
    const [read, upload] = [[], tap()]
    const respond = ({ body }) => read.push(body) && done()
    expect((await app({ body }, respond, early(202))('/', posting(JSON_TYPE, upload))).status).toBe(202)
    await pause(150)
    upload.write('7')
    upload.end()
    await eventually(() => expect(read).toEqual([7]))
  })
})

test.concurrent.each([
  [JSON_TYPE, handler({ body }, done)],
  [MULTIPART_TYPE, handler({ upload: parts() }, ({ upload }) => drain(upload).then(done))],
])('a client that leaves ends the read of %s', async (type, app) => {
  const client = new AbortController()
  const pending = app(new Request('http://localhost/', posting(type, tap(), { signal: client.signal })))
  client.abort()
  expect(await answer(pending)).toEqual([400, expect.stringContaining('cut short')])
})

test('a whole body is read though its client has left', async () => {
  const request = new Request('http://localhost/', posting(JSON_TYPE, { body: '7' }, { signal: AbortSignal.abort() }))
  expect(await answer(handler({ body }, ({ body }) => Response.json(body))(request))).toEqual([200, '7'])
})
