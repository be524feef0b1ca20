import { shared } from '../copies.js'
import type { Eventually } from '../eventually.js'
import type { Problem } from '../problems/problem.js'
import type { Field } from '../sources/field.js'
import type { Pairs } from '../sources/pairs.js'
import type { RouteParams } from '../sources/route.js'

/** A request's values, by the key or provider that each belongs to. */
export interface KeptValues {
  has(source: object): boolean
  get(source: object): unknown
  sources(): Iterable<object>
}

/** What a request's filters and providers share. Only requests that use them pay for one. */
export interface RequestStore {
  readonly values: KeptValues
  /** Whether a filter or handler is still at work. Afterwards the same `Request` starts afresh. */
  readonly isOpen: boolean
  /** Runs one filter's or handler's work, and then the cleanups that are due. */
  enter(exchange: Exchange, work: (exchange: Exchange) => Eventually<Response>): Eventually<Response>
  /** Whether the request has been answered with an error while this exchange is still at work, as by a timeout. */
  isOvertaken(exchange: Exchange): boolean
  /** Whether any cleanup waits for the end of the response. */
  readonly hasCleanups: boolean
  /** Keeps those cleanups waiting until a promise settles. A rejection becomes their error. Call it inside `work`. */
  hold(until: PromiseLike<unknown>): void
}

/** A body in the form that a framework kept it in. */
export type TakenBody = ArrayBuffer | Blob | string | FormData

/** What the router around an extractor knows. Plain handlers and each framework supply their own. */
export interface Host {
  params(): RouteParams | undefined
  /** The body, if the framework has read it already. */
  takenBody?(): Promise<TakenBody> | undefined
  /** Lets the framework read the body after us, as bytes or from a request that replays it. */
  shareBody?(bytes: () => Promise<Uint8Array>, replay: () => Request): void
  /** Whether the server itself holds the body to its `Content-Length`. */
  isFramed?(): boolean
  /** The error that it has answered in the handler's place. */
  caught?(): unknown
  /** Makes a response that also has the headers which the framework has collected. */
  newResponse?(body: NonNullable<RequestInit['body']> | null, init: ResponseInit): Response
}

const EXCHANGE = Symbol.for('reqbind.exchange')

type Carrier = { [EXCHANGE]?: Exchange | undefined }

/** A request as one filter or handler sees it. Each inherits from the one around it. */
export class Exchange {
  readonly request: Request
  /** The further arguments of the fetch handler. */
  readonly args: readonly unknown[]
  readonly parent: Exchange | undefined
  /** The outermost exchange, which has the request and the arguments as the runtime gave them. */
  readonly root: Exchange
  readonly host: Host | undefined
  store: RequestStore | undefined
  query: Pairs | undefined
  cookies: Field | undefined
  /** Set by a runtime adapter: the request came off a socket. */
  isFromWire = false
  /** A problem met after the handler started, such as a limit in mid-stream. */
  lateProblem: Problem | undefined = undefined
  /** A problem that user code threw. It is answered like any other, and cleanups also get it as their error. */
  thrown: Problem | undefined = undefined
  /** On the root, once they are asked for: the headers of `scope.headers`, and the function that puts them on a response. */
  responseHeaders: Headers | undefined = undefined
  addHeaders: ((response: Response) => Response) | undefined = undefined
  /** Set by `messages` and `onProblem`. Each problem that a spec finds here, or further in, passes through it. */
  review: ((problem: Problem) => Problem) | undefined

  constructor(request: Request, args: readonly unknown[], parent: Exchange | undefined, host?: Host) {
    const isSame = parent?.request === request
    this.request = request
    this.args = args
    this.parent = parent
    this.root = parent?.root ?? this
    this.host = host
    this.store = parent?.store?.isOpen ? parent.store : undefined
    this.review = this.store && parent?.review
    this.query = isSame ? parent.query : undefined
    this.cookies = isSame ? parent.cookies : undefined
  }
}

/** Asks the runtime to stay alive for work that outlasts the response. */
export function waitUntil({ root }: Exchange, work: Promise<unknown>): void {
  type Context = { waitUntil?: (work: Promise<unknown>) => void } | undefined
  const context = (root.args as Context[]).find((arg) => typeof arg?.waitUntil === 'function')
  context?.waitUntil?.(work)
}

/** Keeps the exchange on the request, so that it passes through routers that know nothing of reqbind. */
export function attach(carrier: object, exchange: Exchange | undefined): void {
  ;(carrier as Carrier)[EXCHANGE] = exchange
}

export function attached(carrier: object): Exchange | undefined {
  return (carrier as Carrier)[EXCHANGE]
}

/** Until a runtime adapter has marked a request's context, nobody needs to look for that mark. */
export const contexts = /* @__PURE__ */ shared('contexts', () => ({ areMarked: false }))

/** For runtime adapters: records a request as the server delivered it, with its per-request context. */
export function arrive(request: Request, env: unknown, context: object | undefined): Exchange {
  const exchange = new Exchange(request, [env, context], undefined)
  exchange.isFromWire = true
  attach(request, exchange)
  // A router may replace the `Request`, though never for a GET. The context then still leads here.
  if (!context || request.method === 'GET') return exchange
  attach(context, exchange)
  contexts.areMarked = true
  return exchange
}
