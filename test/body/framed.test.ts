// A server's own request is read in one call. It must bind exactly as the same body does when it is streamed.

import { once } from 'node:events'
import { connect } from 'node:net'
import fc from 'fast-check'
import { type Context, Hono } from 'hono'
import { bodyLimit } from 'hono/body-limit'
import { bytes, form, guard, json, text } from 'reqbind'
import { middleware, route } from 'reqbind/hono'
import { serve } from 'reqbind/node'
import * as v from 'valibot'
import { afterAll, expect, test } from 'vitest'
import { holds } from '../properties/holds.js'
import { FORM_TYPE, JSON_TYPE, streamOf } from './bodies.js'

const limit = { maxBytes: 12 }
const raw = bytes()
const show = ({ value, raw }, c: Context) => c.json({ value, raw: [...new Uint8Array(raw.buffer)] })
const reader = middleware(guard({ raw }, () => true))
const again = async (c: Context) => c.json([...new Uint8Array(await c.req.raw.arrayBuffer())])

const app = new Hono()
  .post('/json', route({ value: json(v.unknown(), limit), raw }, show))
  .post('/second', route({ raw, value: json(v.unknown(), limit) }, show))
  .post('/text', route({ value: text(limit), raw }, show))
  .post('/form', route({ value: form(v.unknown(), limit), raw }, show))
  .post('/again', reader, again)
  .post('/touched', bodyLimit({ maxSize: 1000 }), reader, again)

const server = await serve(app, { port: 0 })
afterAll(() => server.close())

/** The body leaves in one packet with the headers, or after the server has asked for it. */
async function overSocket(path, type, body, isLate) {
  const socket = connect(Number(new URL(server.url).port), '127.0.0.1')
  const lines = [`POST ${path} HTTP/1.1`, 'Host: localhost', 'Connection: close', `Content-Type: ${type}`]
  const head = [...lines, `Content-Length: ${body.length}`, ...(isLate ? ['Expect: 100-continue'] : []), '', '']
  socket.write(Buffer.concat([Buffer.from(head.join('\r\n')), ...(isLate ? [] : [body])]))
  if (isLate) socket.once('data', () => socket.write(body))
  const received = []
  await once(
    socket.on('data', (data) => received.push(data)).on('error', () => {}),
    'close',
  )
  const [status, answer] = Buffer.concat(received).toString().split('\r\n\r\n').slice(-2)
  return [Number(status.split(' ')[1]), answer]
}

async function streamed(path, type, body) {
  const init = { method: 'POST', headers: { 'content-type': type }, body: streamOf([body]), duplex: 'half' }
  const response = await app.fetch(new Request(`http://localhost${path}`, init))
  return [response.status, await response.text()]
}

const PIECES = ['"a"', '[1]', '"', 'a=', '1', 'Ã©', 'é', '\0', 'ï»¿', 'ÿþ', 'ï¿½', '      ']
const bodies = fc.array(fc.constantFrom(...PIECES), { maxLength: 5 }).map((all) => Buffer.from(all.join(''), 'latin1'))
const paths = fc.constantFrom('/json', '/second', '/text', '/form', '/again', '/touched')
const types = fc.constantFrom(JSON_TYPE, `${JSON_TYPE}; charset=latin1`, FORM_TYPE)

test('a body with a declared length binds as it does when streamed', () =>
  holds(
    [paths, types, bodies, fc.boolean()],
    async (path, type, body, isLate) => {
      const [framed, plain] = [await overSocket(path, type, body, isLate), await streamed(path, type, body)]
      // A declared length is refused before anything else is looked at.
      if (body.length > limit.maxBytes && plain[0] === 415) expect(framed[0]).toBe(413)
      else expect(framed).toEqual(plain)
    },
    200,
  ))
