// A plain handler runs on Bun, Deno or workerd with no adapter imported, and its cleanups must change no
// response there either. So the runtimes are known here, and only other servers come from the adapters.

import type { Exchange } from '../binding/exchange.js'
import { frameworkOf } from '../context/lifetime/framework.js'
import { IDLE_MS } from '../limits.js'
import { bun } from './bun.js'
import { deno } from './deno.js'
import { node } from './node.js'
import { type Body, type Server, type Socket, servers } from './platform.js'
import { workerd } from './workerd.js'

let runtime: Server | undefined

function thisRuntime(): Server {
  return (runtime ??=
    'Bun' in globalThis ? bun : 'Deno' in globalThis ? deno : 'WebSocketPair' in globalThis ? workerd : node)
}

function ask<T>(question: (server: Server) => T | undefined): T | undefined {
  for (const server of servers) {
    const answer = question(server)
    if (answer) return answer
  }
  return question(thisRuntime())
}

/**
 * workerd does not always cancel the stream of a client that has left, and ends the request's work 30
 * seconds later. The idle limit has to strike before that, and leave the cleanups some time.
 */
export const defaultIdleMs = (): number => (thisRuntime() === workerd ? 20_000 : IDLE_MS)

/** Whether this is a server of its own, where a handler runs on after its client has left. A platform may cancel it. */
export const runsOn = ({ args }: Exchange): boolean =>
  thisRuntime() === bun || thisRuntime() === deno || connectionOf(args) !== undefined

/** Tells the framework and the runtime that a cleanup waits for the response, before that is made. */
export function expectCleanups(exchange: Exchange): void {
  frameworkOf(exchange)?.expectCleanups?.()
  thisRuntime().expectCleanups?.(exchange.root)
}

export const bodyOf = (response: Response): Body | undefined => ask((server) => server.bodyOf?.(response))

export const socketOf = (root: Exchange, response: Response | undefined): Socket | undefined =>
  ask((server) => server.socketOf?.(root, response))

export const connectionOf = (args: readonly unknown[]): object | undefined =>
  ask((server) => server.connectionOf?.(args))
