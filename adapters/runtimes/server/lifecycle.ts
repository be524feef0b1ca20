import { after } from '../../../src/context/lifetime/timers.js'
import type { Eventually } from '../../../src/eventually.js'
import { type App, fetchOf } from './app.js'
import { Pending } from './pending.js'
import { type Responder, tracked } from './tracking.js'

/** The options of `serve` that every runtime has. */
export interface ServeOptions {
  /** Default 3000. With 0, the system picks a free one. */
  readonly port?: number | undefined
  /** Default `'127.0.0.1'`. Pass `'0.0.0.0'` to accept other machines, as in a container. */
  readonly hostname?: string | undefined
  /** How long `close` waits for requests and cleanups before it cuts connections. Default 10,000. */
  readonly graceMs?: number | undefined
}

/** A running server. */
export interface Server {
  /** Such as `http://127.0.0.1:3000`, with no slash at the end. */
  readonly url: string
  /** Takes no more requests, and waits for those under way and their cleanups, within the grace period. */
  close(): Promise<void>
}

/** A runtime's own server, with its two ways to stop. */
interface Listening {
  readonly port: number
  readonly isSecure: boolean
  /** Takes no more requests, and settles when those under way have ended. */
  drain(): Promise<unknown>
  /** Drops every connection. */
  cut(): unknown
}

/** All that a runtime adapter supplies. It gets every option but `graceMs`, and the signal that `close` aborts. */
export type Listen<Options> = (
  fetch: Responder,
  options: Omit<Options, keyof ServeOptions> & { readonly port: number; readonly hostname: string },
  closing: AbortSignal,
) => Eventually<Listening>

/** How long the cleanups of requests that were cut off get to run. */
const AFTER_CUT_MS = 1000

function cannotListen(address: string, cause: unknown): Error {
  const { code, name, message } = cause as { code?: string; name?: string; message?: string }
  const isTaken = code === 'EADDRINUSE' || name === 'AddrInUse'
  const error = new Error(`Cannot listen on ${address}: ${isTaken ? 'the port is in use.' : message}`, { cause })
  return Object.assign(error, { code: isTaken ? 'EADDRINUSE' : code })
}

/** Whether the work ends in time. */
function within(ms: number, work: Promise<unknown>): Promise<boolean> {
  return new Promise((resolve, reject) => {
    const timer = after(ms, () => resolve(false))
    void work.then(() => resolve(true), reject).then(() => clearTimeout(timer))
  })
}

/** The part of `serve` that is the same on every runtime. */
export async function start<Needs extends string, Options extends ServeOptions>(
  listen: Listen<Options>,
  app: App<Needs>,
  { port = 3000, hostname = '127.0.0.1', graceMs = 10_000, ...own }: Options,
): Promise<Server> {
  // Some runtimes would quietly take another port, as for the NaN of an unset variable.
  if (!Number.isInteger(port) || port < 0 || port > 65_535) {
    throw new RangeError(`Expected a port from 0 to 65535, not ${typeof port === 'number' ? port : `"${port}"`}.`)
  }
  const host = hostname.includes(':') ? `[${hostname}]` : hostname
  const background = new Pending()
  const stopping = new AbortController()
  const fetch = tracked(fetchOf(app), background, stopping.signal)
  let server: Listening
  try {
    server = await listen(fetch, { ...own, port, hostname }, stopping.signal)
  } catch (error) {
    throw cannotListen(`${host}:${port}`, error)
  }

  async function close(): Promise<void> {
    const drained = server.drain().then(() => background.idle())
    stopping.abort()
    if (await within(graceMs, drained)) return
    server.cut()
    await within(AFTER_CUT_MS, background.idle())
  }
  let closing: Promise<void> | undefined
  return { url: `${server.isSecure ? 'https' : 'http'}://${host}:${server.port}`, close: () => (closing ??= close()) }
}
