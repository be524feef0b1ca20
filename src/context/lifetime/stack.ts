import { attach, attached, type Exchange } from '../../binding/exchange.js'
import { connectionOf } from '../../runtimes/ask.js'
import type { Cleanup } from './cleanup.js'

/** A filter or handler at work, with the cleanups that are due when it returns. */
export interface Layer {
  readonly exchange: Exchange
  readonly isOutermost: boolean
  commits: Cleanup[] | undefined
  /** The next layer down that is still at work. */
  below: Layer | undefined
}

/** A router may replace the `Request`, though never for a GET. The connection then still leads to the store. */
function markConnection(exchange: Exchange): void {
  const connection = exchange.request.method === 'GET' ? undefined : connectionOf(exchange.root.args)
  if (connection && !attached(connection)?.store?.isOpen) attach(connection, exchange)
}

/** The layers that are at work on one request. It keeps each `Request` pointing at the innermost of its own. */
export class Stack {
  #top: Layer | undefined = undefined
  #hasBegun = false

  get isEmpty(): boolean {
    return this.#top === undefined
  }

  push(exchange: Exchange): Layer {
    const layer: Layer = { exchange, isOutermost: !this.#hasBegun, commits: undefined, below: this.#top }
    if (layer.isOutermost) markConnection(exchange)
    attach(exchange.request, exchange)
    this.#hasBegun = true
    this.#top = layer
    return layer
  }

  /** Layers need not return in order: a timeout returns before the handler that it wraps. */
  remove(layer: Layer): void {
    const { exchange } = layer
    if (this.#top === layer) this.#top = layer.below
    else for (let each = this.#top; each; each = each.below) if (each.below === layer) each.below = layer.below
    if (attached(exchange.request) === exchange) attach(exchange.request, this.#successor(exchange))
  }

  layerOf(exchange: Exchange | undefined): Layer | undefined {
    let layer = this.#top
    while (layer && layer.exchange !== exchange) layer = layer.below
    return layer
  }

  /** The exchange that a request carries on with once this one has left. */
  #successor({ request, parent, store }: Exchange): Exchange | undefined {
    for (let layer = this.#top; layer; layer = layer.below) {
      if (layer.exchange.request === request) return layer.exchange
    }
    let outer = parent
    while (outer && outer.store === store && !this.layerOf(outer)) outer = outer.parent
    return outer
  }
}
