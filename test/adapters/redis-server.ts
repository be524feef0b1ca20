// A real redis-server on loopback, and both clients for it.

import { type ChildProcess, spawn, spawnSync } from 'node:child_process'
import { once } from 'node:events'
import { mkdtempSync, rmSync } from 'node:fs'
import { connect, createServer } from 'node:net'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { Redis } from 'ioredis'
import { createClient } from 'redis'

export const hasRedis = spawnSync('redis-server', ['--version']).status === 0

const listen = async (server) => (await once(server.listen(0, '127.0.0.1'), 'listening')) && server.address().port

export async function startRedis() {
  const probe = createServer()
  const port = await listen(probe)
  await once(probe.close(), 'close')
  const dir = mkdtempSync(join(tmpdir(), 'reqbind-redis-'))
  let child: ChildProcess

  async function start() {
    child = spawn('redis-server', ['--bind', '127.0.0.1', '--port', `${port}`, '--dir', dir, '--save', ''])
    let log = ''
    await new Promise((resolve, reject) => {
      child.stdout.on('data', (chunk) => /ready to accept/i.test((log += chunk)) && resolve())
      child.on('exit', () => reject(new Error(`redis-server ended:\n${log}`)))
    })
  }
  const kill = async () => child.kill('SIGKILL') && once(child, 'exit')
  await start()
  return { port, start, kill, stop: () => kill().then(() => rmSync(dir, { recursive: true })) }
}

/** A network path to Redis that can hold back what goes either way. */
export async function startProxy(target) {
  const [sockets, held] = [new Set(), { commands: undefined, answers: undefined }]
  function pipe(from, to, way) {
    sockets.add(from)
    from.on('data', (chunk) => (held[way] ? held[way].push(() => to.write(chunk)) : to.write(chunk)))
    from.on('error', () => {}).on('close', () => to.destroy())
  }
  const server = createServer((client) => {
    const redis = connect(target, '127.0.0.1')
    pipe(client, redis, 'commands')
    pipe(redis, client, 'answers')
  })
  function cut() {
    held.commands = held.answers = undefined
    for (const socket of sockets) socket.destroy()
  }
  return {
    port: await listen(server),
    hold: (way) => void (held[way] = []),
    pass(way) {
      for (const write of held[way]) write()
      held[way] = undefined
    },
    cut,
    stop: () => cut() ?? void server.close(),
  }
}

/** Each keeps its default of queueing commands while it is offline, and reconnects quickly. */
export const clients = {
  async 'node-redis'(port) {
    const client = createClient({ socket: { host: '127.0.0.1', port, reconnectStrategy: 20 } })
    await client.on('error', () => {}).connect()
    return { client, command: (...args) => client.sendCommand(args), close: () => client.destroy() }
  },
  async ioredis(port) {
    const client = new Redis({ host: '127.0.0.1', port, retryStrategy: () => 20 })
    await client.on('error', () => {}).ping()
    return { client, command: (...args) => client.call(...args), close: () => client.disconnect() }
  },
}
