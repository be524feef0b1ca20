// A plain handler runs on each runtime's own server with no adapter imported, and its cleanups must change no
// response there either. So those servers are known here, and not in the adapters.

import type { Exchange } from '../binding/exchange.js'
import { IDLE_MS } from '../limits.js'
import { bun } from './bun.js'
import { deno } from './deno.js'
import { node } from './node.js'
import { lightStreamOf, nodeServer } from './node-server.js'
import { type Body, IS_WHOLE, type Markable, type Platform, type Socket, WHOLE } from './platform.js'
import { workerd } from './workerd.js'

let runtime: Platform | undefined

function thisRuntime(): Platform {
  return (runtime ??=
    'Bun' in globalThis ? bun : 'Deno' in globalThis ? deno : 'WebSocketPair' in globalThis ? workerd : node)
}

/** The first answer that is given. @hono/node-server also runs on other runtimes than Node. */
const ask = <T>(question: (platform: Platform) => T | undefined): T | undefined =>
  question(nodeServer) || question(thisRuntime())

/**
 * workerd does not always cancel the stream of a client that has left, and ends the request's work 30
 * seconds later. The idle limit has to strike before that, and leave the cleanups some time.
 */
export const defaultIdleMs = (): number => (thisRuntime() === workerd ? 20_000 : IDLE_MS)

/** Whether a handler runs on after its client has left, as on a server of your own. A hosted worker may be cancelled. */
export const runsOn = ({ args }: Exchange): boolean =>
  thisRuntime() === bun || thisRuntime() === deno || connectionOf(args) !== undefined

export const watchUpgrade = (root: Exchange): void => thisRuntime().watchUpgrade?.(root)

export const notePassing = (root: Exchange, response: Response): void => thisRuntime().notePassing?.(root, response)

export const bodyOf = (response: Response): Body | undefined =>
  (response as Markable)[IS_WHOLE] ? WHOLE : ask((platform) => platform.bodyOf?.(response))

/** A response's stream. @hono/node-server throws if `body` is asked of a response that it is sending. */
export const streamOf = (response: Response): ReadableStream | null => lightStreamOf(response) ?? response.body

export const copyOf = (response: Response): Response | undefined => ask((platform) => platform.copyOf?.(response))

export const socketOf = (root: Exchange, response: Response | undefined): Socket | undefined =>
  ask((platform) => platform.socketOf?.(root, response))

export const connectionOf = (args: readonly unknown[]): object | undefined =>
  ask((platform) => platform.connectionOf?.(args))

export const hasResponded = (root: Exchange): boolean | undefined => ask((platform) => platform.hasResponded?.(root))
