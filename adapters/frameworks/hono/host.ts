import type { Context } from 'hono'
import { matchedRoutes } from 'hono/route'
import { attach, attached, Exchange, type TakenBody } from '../../../src/binding/exchange.js'
import type { Framework } from '../../../src/context/lifetime/framework.js'
import { CLOSING, type Closable } from '../../../src/runtimes/closing.js'
import { isLightRequest } from '../../../src/runtimes/node-server.js'
import type { RouteParams } from '../../../src/sources/route.js'
import { shareBody, takenBody } from './internals/body-cache.js'
import { amendResponses, resetResponse } from './internals/response.js'
import { markBodies } from './internals/whole-bodies.js'
import { rawParams } from './params.js'
import { behindReplacement, executionContextOf } from './replaced.js'

/** Headers that belong to a success. An error that replaces it must not have them. */
const ABOUT_SUCCESS = /^(content-(?!security)|transfer-|etag$|last-mod|location$|set-cookie|cache-control|expires$)/

/** Makes a response through the context, which adds the headers that earlier middleware set. */
export function newResponse(c: Context, body: BodyInit | null, init: ResponseInit): Response {
  const { status, headers } = init
  // Hono makes no `Headers` for a plain object that is given apart from the status.
  return headers?.constructor === Object
    ? c.newResponse(body as string, status as 200, headers as Record<string, string>)
    : c.newResponse(body as string, init as never)
}

/** Hono's side of an exchange. It also stands in for the execution context, which is costly to ask for. */
export class HonoHost implements Framework {
  readonly c: Context
  /** Hono moves its own index on as later handlers run. */
  readonly #routeIndex: number

  constructor(c: Context) {
    this.c = c
    this.#routeIndex = c.req.routeIndex
  }

  params(): RouteParams {
    return rawParams(this.c, this.#routeIndex)
  }

  takenBody(): Promise<TakenBody> | undefined {
    return takenBody(this.c)
  }

  shareBody(bytes: () => Promise<Uint8Array>, replay: () => Request): void {
    shareBody(this.c, bytes, replay)
  }

  /** Only the server's own request is framed. Bun knows no address for a copy. */
  isFramed(): boolean {
    const { env, req } = this.c
    return env?.incoming ? isLightRequest(req.raw) : Boolean(env?.requestIP?.(req.raw))
  }

  newResponse(body: BodyInit | null, init: ResponseInit): Response {
    return newResponse(this.c, body, init)
  }

  responseSoFar(): Response | undefined {
    return this.c.finalized ? this.c.res : undefined
  }

  caught(): unknown {
    return this.c.error
  }

  discard(): Headers {
    resetResponse(this.c, ABOUT_SUCCESS)
    return this.c.res.headers
  }

  headersSoFar(): Headers {
    return this.c.finalized ? this.discard() : this.c.newResponse(null, 200).headers
  }

  expectCleanups(): void {
    markBodies(this.c)
  }

  amendAnswers(amend: (response: Response) => Response, isDue: () => boolean): void {
    amendResponses(this.c, (response) => (this.c.error || isDue() ? amend(response) : response))
  }

  /** With no middleware, `onError`'s answer never passes through `c.res`. It has what `c.header` has set. */
  expectError(headers: Headers): void {
    if (matchedRoutes(this.c).length > 1) return
    for (const [name, value] of headers) this.c.header(name, value, { append: true })
  }

  get [CLOSING](): AbortSignal | undefined {
    return (executionContextOf(this.c) as Closable | undefined)?.[CLOSING]
  }

  get isSlowToAsk(): boolean {
    return true
  }

  waitUntil(work: Promise<unknown>): void {
    executionContextOf(this.c)?.waitUntil?.(work)
  }
}

/** Opens an exchange for one middleware or handler. */
export function exchangeOf(c: Context, host: HonoHost = new HonoHost(c)): Exchange {
  const { raw } = c.req
  const onRequest = attached(raw)
  const parent = (onRequest?.store?.isOpen && onRequest) || attached(c) || onRequest || behindReplacement(c)
  const exchange = new Exchange(raw, [c.env, host], parent, host)
  attach(c, exchange)
  if (exchange.store?.hasCleanups) markBodies(c)
  return exchange
}
