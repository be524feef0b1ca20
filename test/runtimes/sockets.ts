// Starts the app of app/sockets.ts, and talks to it.

import { once } from 'node:events'
import { fileURLToPath } from 'node:url'
import { expect } from 'vitest'
import { WebSocket } from 'ws'
import { type Runtime, start } from './hosts.js'
import { PATIENCE } from './process.js'

export async function startSockets(runtime: Runtime, options = {}, plugins = []) {
  const entry = fileURLToPath(new URL(`entries/sockets/${runtime}.ts`, import.meta.url))
  const host = await start(runtime, runtime === 'node' ? { ...options, from: entry } : options, entry, plugins)
  const ledger = async () => (await fetch(`${host.url}/ledger`)).json()

  async function connect(path: string) {
    const socket = new WebSocket(host.url.replace('http', 'ws') + path)
    await once(socket, 'open')
    async function ask(message) {
      socket.send(message)
      return `${(await once(socket, 'message'))[0]}`
    }
    return Object.assign(socket, { ask })
  }

  const allReleased = () =>
    expect.poll(ledger, PATIENCE).toMatchObject({ leased: 0, waiting: 0, reading: 0, faults: [] })
  // Node has no way to upgrade outside Hono.
  const paths = ['/bind', '/middleware', ...(runtime === 'node' ? [] : ['/plain'])]
  return { ...host, ledger, connect, allReleased, paths }
}
