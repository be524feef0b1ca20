import { once } from 'node:events'
import { Agent, request } from 'node:http'
import { text } from 'node:stream/consumers'
import { expect, onTestFinished, test } from 'vitest'
import type { Client } from '../client.js'
import type { Runtime } from '../hosts.js'

const MIB = 1024 * 1024
const AUTHORIZED = { authorization: 'Bearer a' }

/** Answers that leave before the whole body has come. */
export function refusals({ base }: Client, runtime: Runtime) {
  test.each([
    ['401 for the headers alone', { 'content-length': 4 * MIB }, 1000, 401],
    ['413 for the declared length', { ...AUTHORIZED, 'content-length': MIB + 1 }, 1000, 413],
    ['413 in the middle of a body with no length', AUTHORIZED, MIB + 1, 413],
  ])('a client that is still sending gets %s', async (_, headers, size, status) => {
    const outgoing = request(`${base()}/private`, { method: 'POST', headers, agent: new Agent({ keepAlive: true }) })
    onTestFinished(() => void outgoing.on('error', () => {}).destroy())
    outgoing.write(Buffer.alloc(size))
    const [response] = await once(outgoing, 'response')
    expect(JSON.parse(await text(response))).toMatchObject({ status })
  })

  // workerd closes a connection whose request it has not read to the end.
  test.skipIf(runtime === 'workerd').each([
    ['401', {}, 401],
    ['413 for its length', AUTHORIZED, 413],
    ['413 in mid-stream', { ...AUTHORIZED, 'transfer-encoding': 'chunked' }, 413],
  ])("a client's next request is served after %s", async (_, headers, status) => {
    const agent = new Agent({ keepAlive: true, maxSockets: 1 })
    onTestFinished(() => agent.destroy())

    async function post(headers, size) {
      const outgoing = request(`${base()}/private`, { method: 'POST', headers, agent }).on('error', () => {})
      const [response] = await once(outgoing.end(Buffer.alloc(size)), 'response')
      await text(response)
      return response.statusCode
    }
    expect([await post(headers, 2 * MIB), await post(AUTHORIZED, 10)]).toEqual([status, 200])
  })
}
