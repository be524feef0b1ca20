// For frameworks that have Node's request and no `Request`. Nuxt imitates Node's on any runtime, so this imports types alone.

import type { IncomingMessage, ServerResponse } from 'node:http'
import { arrive } from '../../../src/binding/exchange.js'
import { addHeaders } from './headers.js'

/** One listener serves all the routes that a response passes, since Node warns of more than ten. */
const waiting = /* @__PURE__ */ new WeakMap<ServerResponse, (() => void)[]>()

/** Calls `run` once the response is over, whether it was sent in full or not. */
export function onClose(outgoing: ServerResponse, run: () => void): void {
  if (outgoing.destroyed) run()
  else if (!waiting.get(outgoing)?.push(run)) {
    const runs = [run]
    waiting.set(outgoing, runs)
    outgoing.once('close', () => {
      waiting.delete(outgoing)
      for (const each of runs) each()
    })
  }
}

/** Touches the message only when it is read, so that a later body parser still finds all of it. */
export function bodyOf(incoming: IncomingMessage, outgoing: ServerResponse): ReadableStream<Uint8Array> {
  let isListening = false

  function listen(controller: ReadableStreamDefaultController<Uint8Array>): void {
    function take(chunk: Uint8Array): void {
      incoming.pause()
      controller.enqueue(chunk)
    }
    const end = (): void => controller.close()
    const fail = (error: Error): void => controller.error(error)
    incoming.on('data', take).on('end', end).on('error', fail)
    onClose(outgoing, () => {
      // The rest is discarded, so that the connection can serve the client's next request.
      incoming.off('data', take).off('end', end).resume()
      fail(new Error('The response is over.'))
    })
  }

  function pull(controller: ReadableStreamDefaultController<Uint8Array>): void {
    if (!isListening && incoming.readableEnded) throw new Error('The request body has been read already.')
    if (!isListening) listen(controller)
    isListening = true
    incoming.resume()
  }
  return new ReadableStream({ pull }, { highWaterMark: 0 })
}

/** A `Request` of the runtime's own class, whose signal aborts when the client leaves. */
export function requestOf(
  url: string | URL,
  { method, headers, body }: { method: string; headers: Headers; body: ReadableStream<Uint8Array> | null },
  outgoing: ServerResponse,
): Request {
  const client = new AbortController()
  onClose(outgoing, () => outgoing.writableEnded || client.abort())
  // The constructor refuses TRACE, and a body for the other two.
  const isBodiless = ['GET', 'HEAD', 'TRACE'].includes(method)
  const init = { headers, signal: client.signal, body: isBodiless ? null : body, duplex: 'half' }
  if (method !== 'TRACE') return new Request(url, { ...init, method })
  return Object.defineProperty(new Request(url, init), 'method', { value: method })
}

/** Adds `scope.headers` to those that are set on Node's response. */
export function setHeaders(added: Headers, outgoing: ServerResponse): void {
  if (outgoing.headersSent) return
  const headers = new Headers()
  for (const name of new Set(added.keys())) {
    for (const value of [outgoing.getHeader(name) ?? []].flat()) headers.append(name, `${value}`)
  }
  addHeaders(headers, added)
  for (const [name, value] of headers) outgoing.setHeader(name, name === 'set-cookie' ? headers.getSetCookie() : value)
}

/** Ties a request to its connection, as `serve` does. That is where `clientAddress` looks, and `scope.headers` go. */
export function arrived(request: Request, incoming: IncomingMessage, outgoing: ServerResponse): Request {
  const exchange = arrive(request, { incoming, outgoing }, undefined)
  // A handler may answer through `outgoing` at any time. Node then calls this, whichever method was used.
  const original = outgoing.writeHead.bind(outgoing)
  function writeHead(...args: unknown[]): ServerResponse {
    if (exchange.responseHeaders) setHeaders(exchange.responseHeaders, outgoing)
    return original(...(args as [number]))
  }
  outgoing.writeHead = writeHead
  return request
}
