import type { Exchange } from '../binding/exchange.js'

/**
 * What is behind a response's body. A `Response` shows every body as a stream, but a server sends
 * text with its length and a file by ranges, and a copy of the stream would lose that.
 */
export type Body =
  /** Text or bytes in memory, or nothing at all. It needs no resource. */
  | { readonly kind: 'whole' }
  /** A file that the server opens and sends by itself. */
  | { readonly kind: 'file' }
  /** A `Blob`, which may read a file. The server would load it into memory, and `load` does so first. */
  | { readonly kind: 'blob'; load(): Promise<unknown> }
  | Stream

/** A stream may use a resource until it ends, so it is sent through a copy that sees that end. */
export interface Stream {
  readonly kind: 'stream'
  /** The length that the server would have sent. */
  readonly length?: number | undefined
  /** The body and headers as the server would use them, where they differ from what the response shows. */
  readonly given?: { readonly body: ReadableStream; readonly headers: HeadersInit | undefined }
}

export const WHOLE: Body = { kind: 'whole' }
export const STREAM: Body = { kind: 'stream' }

/** An adapter sets this on a response that it knows to be whole. */
export const IS_WHOLE: unique symbol = Symbol.for('reqbind.whole')

export type Markable = { [IS_WHOLE]?: true }

/** A WebSocket that a request has become. */
export interface Socket {
  /** Calls back when the socket has closed, or at once if it is closed already. */
  onClose(end: () => void): void
  /** The response to send, if the socket opens only when that is sent. */
  readonly response?: Response
}

/** What a runtime or server can tell beyond the web standards. Each method gives `undefined` where it cannot tell. */
export interface Platform {
  bodyOf?(response: Response): Body | undefined
  /** A copy that is sent just as the response would be, where a response can be sent more than once. */
  copyOf?(response: Response): Response | undefined
  /** Prepares to find this request's socket even if its response is copied before any layer sees it. */
  watchUpgrade?(root: Exchange): void
  /** Called with each layer's response while a cleanup waits. */
  notePassing?(root: Exchange, response: Response): void
  socketOf?(root: Exchange, response: Response | undefined): Socket | undefined
  /** Whether the whole response has left, where a read of the request's body would go on waiting after that. */
  hasResponded?(root: Exchange): boolean | undefined
  /** An object among a handler's arguments that is made anew for each request. */
  connectionOf?(args: readonly unknown[]): object | undefined
}

/** Reads a member that a runtime keeps under a symbol of its own. `owner` is the object that defines it. */
export function hidden<T>(object: object, description: string, owner: object = object): T | undefined {
  const symbol = Object.getOwnPropertySymbols(owner).find((each) => each.description === description)
  return symbol && (object as Record<symbol, T>)[symbol]
}
