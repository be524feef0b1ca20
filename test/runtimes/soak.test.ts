import { once } from 'node:events'
import { Agent, request } from 'node:http'
import { text } from 'node:stream/consumers'
import fc from 'fast-check'
import { expect, onTestFinished, test } from 'vitest'
import { stalledUpload } from './client.js'
import { SERVERS } from './hosts.js'
import { startSockets } from './sockets.js'

const REQUESTS = 10_000
const CLIENTS = 16

const drained = (response) => response.text().then(() => response)

test.each([...SERVERS, 'workerd'])(
  '%s: 10,000 requests with throws, disconnects, stalls, timeouts and upgrades leave no lease held or shared',
  { timeout: 600_000 },
  async (runtime) => {
    const flags = runtime === 'workerd' ? { compatibilityFlags: ['enable_request_signal'] } : {}
    // workerd tells nobody of some disconnects, even with that flag. Only the idle limit ends those, so it is short there.
    const endless = runtime === 'workerd' ? 'endless?idleMs=1000' : 'endless'
    const host = await startSockets(runtime, flags)
    const [agent, stalled] = [new Agent({ keepAlive: true }), []]
    onTestFinished(() => host.stop().then(() => agent.destroy()))

    const open = (path, agent) =>
      request(`${host.url}/answer/${path}`, { agent })
        .on('error', () => {})
        .end()
    const responseTo = async (sent) => (await once(sent, 'response'))[0].on('error', () => {})

    const answering = (path, status) => async () => {
      const response = await responseTo(open(path, agent))
      await text(response)
      expect(response.statusCode).toBe(status)
    }
    const upgrading = (end) => async (id) => {
      const socket = await host.connect(host.paths[id % host.paths.length])
      expect(await socket.ask('login')).toMatch(/^[a-f]$/)
      end(socket)
      await once(socket, 'close')
    }

    // Each action, and how often it comes.
    const actions = [
      [answering('text', 200), 200],
      [answering('stream', 200), 60],
      [answering('throws', 500), 60],
      [async () => expect((await fetch(`${host.url}/timed/slow`).then(drained)).status).toBe(504), 5],
      [async () => void (await stalledUpload(`${host.url}/timed/upload`)).destroy(), 2],
      [async () => void stalled.push(await stalledUpload(`${host.url}/timed/upload`)), 1],
      [upgrading((socket) => socket.close()), 20],
      [upgrading((socket) => socket.send('close')), 20],
      [upgrading((socket) => socket.terminate()), 20],
      [() => expect(host.connect('/answer/empty')).rejects.toThrow(), 10],
      [async () => void (await responseTo(open(endless, false))).destroy(), 30],
      [async () => void stalled.push((await responseTo(open('flood?idleMs=20', false))).pause()), 1],
      [
        async () => {
          const sent = open('slow', false)
          await once(sent, 'finish')
          sent.destroy()
        },
        30,
      ],
    ]
    const mix = fc.oneof(...actions.map(([act, weight]) => ({ arbitrary: fc.constant(act), weight })))
    const queue = fc.sample(mix, { seed: 12, numRuns: REQUESTS }).entries()
    async function client() {
      for (const [id, act] of queue) await act(id)
    }
    await Promise.all(Array.from({ length: CLIENTS }, client))

    // The stalled clients are still connected.
    await host.allReleased()
    const { opened, closed } = await host.ledger()
    expect([closed, opened > REQUESTS * 0.9, stalled.length > 10]).toEqual([opened, true, true])
    for (const response of stalled) response.destroy()
  },
)
