import { Hono } from 'hono'
import { handler, onProblem, parts } from 'reqbind'
import { bind, route } from 'reqbind/hono'
import { describe, expect, it } from 'vitest'
import { post } from '../binding.js'
import { cutEvery, drain, field, file, MULTIPART_TYPE, multipartBody, streamOf } from './bodies.js'

const spec = { upload: parts({ maxBytes: 2000, maxFileBytes: 100, maxParts: 3 }) }
const send = (body) => post(MULTIPART_TYPE, streamOf(cutEvery(50, body)))

const viaRoute = (respond) =>
  new Hono().post(
    '/',
    route(spec, ({ upload }) => respond(upload)),
  )
const viaBind = (respond) => new Hono().post('/', bind(spec), (c) => respond(c.var.upload))
const with500 = (app) => app.onError((_, c) => c.text('Oops', 500))

const HOSTS = [
  ['handler', (respond) => handler(spec, ({ upload }) => respond(upload))],
  ['route', (respond) => viaRoute(respond).fetch],
  ['bind', (respond) => viaBind(respond).fetch],
  ['route with onError', (respond) => with500(viaRoute(respond)).fetch],
  ['bind with onError', (respond) => with500(viaBind(respond)).fetch],
]

const FAULTS = [
  ['maxBytes', 413, multipartBody(field('a', 'x'.repeat(2000)))],
  ['maxFileBytes', 413, multipartBody(field('a', '1'), file('f', 'x'.repeat(101)))],
  ['maxParts', 413, multipartBody(...Array(4).fill(field('a', '1')))],
  ['cut short', 400, Buffer.concat([field('a', '1'), file('f', 'x')])],
]

const answering = (status) => () => new Response('Mine', { status })

async function skipAll(upload) {
  for await (const _ of upload);
}

describe.each(HOSTS)('a fault in mid-stream under %s', (_, host) => {
  describe.each(FAULTS)('(%s)', (cause, status, body) => {
    it.each([
      ['lets it through', (upload) => drain(upload).then(answering(200))],
      ['skips every part', (upload) => skipAll(upload).then(answering(200))],
      ['swallows it', (upload) => drain(upload).catch(answering(200))],
      ['takes it for a bug', (upload) => drain(upload).catch(answering(500))],
      ['throws another error', (upload) => drain(upload).catch(() => Promise.reject(new Error('Storage failed.')))],
    ])('is the problem where the handler %s', async (_, respond) => {
      const response = await host(respond)(send(body))
      expect([response.status, response.headers.get('content-type')]).toEqual([status, 'application/problem+json'])
      expect((await response.json()).errors[0].detail).toContain(cause)
    })

    it("leaves the handler's own refusal alone", async () => {
      const response = await host((upload) => drain(upload).catch(answering(422)))(send(body))
      expect([response.status, await response.text()]).toEqual([422, 'Mine'])
    })

    it('fails the body of a response that has left already', async () => {
      async function* echo(upload) {
        for await (const { stream } of upload) yield* stream
      }
      const response = await host((upload) => new Response(streamOf(echo(upload))))(send(body))
      await expect(response.text()).rejects.toMatchObject({ problem: { status } })
    })

    it('reaches onProblem', async () => {
      const reshape = onProblem((problem) => new Response('Reshaped', { status: problem.status }))
      const response = await reshape(host((upload) => drain(upload).then(answering(200))))(send(body))
      expect([response.status, await response.text()]).toEqual([status, 'Reshaped'])
    })
  })
})
