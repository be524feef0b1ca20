import { after } from '../../src/context/timers.js'

/** Options of `serve`. */
export interface ServeOptions {
  /** Default 3000. With 0, the system picks a free one. */
  readonly port?: number
  /** Default `'127.0.0.1'`. Pass `'0.0.0.0'` to accept other machines, as in a container. */
  readonly hostname?: string
  /** How long `close` waits for requests and cleanups before it cuts connections. Default 10,000. */
  readonly graceMs?: number
}

/** A running server. */
export interface Server {
  /** Such as `http://127.0.0.1:3000`, with no slash at the end. */
  readonly url: string
  /** Stops listening, and waits for requests and their cleanups within the grace period. */
  close(): Promise<void>
}

export const DEFAULTS = { port: 3000, hostname: '127.0.0.1', graceMs: 10_000 }

/** How long the cleanups of requests that were cut off get to run. */
const AFTER_CUT_MS = 1000

export function urlOf(hostname: string, port: number): string {
  return `http://${hostname.includes(':') ? `[${hostname}]` : hostname}:${port}`
}

export function cannotListen(hostname: string, port: number, cause: unknown): Error {
  const { code, name } = cause as { code?: string; name?: string }
  const isTaken = code === 'EADDRINUSE' || name === 'AddrInUse'
  const error = new Error(`Cannot listen on ${hostname}:${port}: ${isTaken ? 'the port is in use' : String(cause)}.`, {
    cause,
  })
  return Object.assign(error, { code: isTaken ? 'EADDRINUSE' : code })
}

function within(ms: number, work: Promise<unknown>): Promise<boolean> {
  return new Promise((resolve) => {
    const timer = after(ms, () => resolve(false))
    void work.then(() => {
      clearTimeout(timer)
      resolve(true)
    })
  })
}

/** The work that outlasts responses, on runtimes with no `waitUntil` of their own. */
export class Background {
  readonly #pending = new Set<Promise<unknown>>()

  readonly #waitUntil = (work: Promise<unknown>): void => {
    const tracked: Promise<unknown> = Promise.resolve(work)
      .catch((error: unknown) => console.error(error))
      .then(() => this.#pending.delete(tracked))
    this.#pending.add(tracked)
  }

  /** An execution context for one request, as Hono's `c.executionCtx` expects. */
  context(): object {
    return { waitUntil: this.#waitUntil, passThroughOnException: ignore }
  }

  async #drained(): Promise<void> {
    while (this.#pending.size) await Promise.all(this.#pending)
  }

  /** Makes `close` from a runtime's two ways to stop: `drain` lets requests end, and `cut` does not. */
  closer(graceMs: number, drain: () => Promise<unknown>, cut: () => unknown): () => Promise<void> {
    let closing: Promise<void> | undefined
    const close = async (): Promise<void> => {
      if (
        await within(
          graceMs,
          drain().then(() => this.#drained()),
        )
      )
        return
      cut()
      await within(Math.min(graceMs, AFTER_CUT_MS), this.#drained())
    }
    return () => (closing ??= close())
  }
}

function ignore(): void {}
