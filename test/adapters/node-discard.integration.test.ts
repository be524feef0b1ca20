// A client that reads nothing until it has sent everything must still get its 413.

import { once } from 'node:events'
import { connect } from 'node:net'
import { setTimeout as sleep } from 'node:timers/promises'
import { bytes, handler } from 'reqbind'
import { serve } from 'reqbind/node'
import { afterAll, describe, expect, test, vi } from 'vitest'

const app = handler({ body: bytes({ maxBytes: 100_000 }) }, () => new Response('read'))
const server = await serve(app, { port: 0 })
afterAll(() => server.close())

const PIECE = Buffer.alloc(200_000)
const LENGTH = { header: (size) => `Content-Length: ${size}`, piece: PIECE, end: '' }
const CHUNKS = {
  header: () => 'Transfer-Encoding: chunked',
  piece: Buffer.concat([Buffer.from(`${PIECE.length.toString(16)}\r\n`), PIECE, Buffer.from('\r\n')]),
  end: '0\r\n\r\n',
}

function upload(headers, { url } = server) {
  const socket = connect({ port: Number(new URL(url).port), host: '127.0.0.1', allowHalfOpen: true })
  const client = {
    socket,
    received: '',
    ended: new Promise((resolve) => socket.on('end', resolve).on('close', resolve)),
  }
  socket.on('data', (data) => (client.received += data)).on('error', () => {})
  socket.write(['POST / HTTP/1.1', 'Host: localhost', ...headers, '', ''].join('\r\n'))
  const send = (data) =>
    new Promise((resolve, reject) => socket.write(data, (error) => (error ? reject(error) : resolve())))
  return Object.assign(client, { send })
}

describe.concurrent.each([
  ['a length', LENGTH],
  ['chunks', CHUNKS],
])('a slow upload with %s', (_, { header, piece, end }) => {
  async function sendAll(...more) {
    const client = upload([header(PIECE.length * 12), ...more])
    for (let count = 0; count < 12; count++) await sleep(100).then(() => client.send(piece))
    await client.send(end)
    expect(client.received).toMatch(/^HTTP\/1.1 413 /)
    return client
  }

  test('is taken to its end, and its connection serves the next request', async () => {
    const client = await sendAll()
    await client.send('POST / HTTP/1.1\r\nHost: localhost\r\nContent-Length: 1\r\n\r\nx')
    await vi.waitUntil(() => client.received.endsWith('read'), 20_000)
    client.socket.destroy()
  })

  test('is taken to its end under Connection: close', async () => {
    const client = await sendAll('Connection: close')
    await client.ended
    client.socket.destroy()
  })
})

describe.concurrent('the connection is closed', () => {
  test('after 128 MiB', async () => {
    const client = upload([LENGTH.header(2 ** 31)])
    async function flood() {
      for (let sent = 0; sent < 2 ** 30; sent += PIECE.length) await client.send(PIECE)
    }
    await expect(flood()).rejects.toThrow()
    expect(client.socket.bytesWritten).toBeGreaterThan(2 ** 27)
  })

  test('when no more bytes come', async () => {
    const client = upload([LENGTH.header(1_000_000)])
    await client.ended
    expect(client.received).toMatch(/^HTTP\/1.1 413 /)
  })

  test('when the server closes, however steadily bytes come', async () => {
    const closing = await serve(app, { port: 0, graceMs: 600_000 })
    const client = upload([LENGTH.header(1_000_000)], closing)
    const trickle = setInterval(() => client.socket.write('x'), 20)
    await once(client.socket, 'data')
    await closing.close().finally(() => clearInterval(trickle))
    await client.ended
  }, 20_000)
})

test('the connection is closed after 30 seconds, however steadily bytes come', async () => {
  vi.useFakeTimers({ toFake: ['setInterval', 'clearInterval'] })
  const client = upload([LENGTH.header(1_000_000)])
  await once(client.socket, 'data')
  let seconds = 0
  for (; seconds < 60 && !client.socket.readableEnded && !client.socket.destroyed; seconds++) {
    await client.send('x').catch(() => {})
    await sleep(10)
    vi.advanceTimersByTime(1000)
  }
  vi.useRealTimers()
  expect([seconds >= 30, seconds < 60]).toEqual([true, true])
})
