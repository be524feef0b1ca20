import { after, afterInBackground, type Timer } from '../../context/lifetime/timers.js'
import { remember } from '../../decoding/memo.js'
import type { Supply } from './body.js'
import type { End, Items } from './items.js'

/** Proxies close a connection that stays silent. */
const QUIET_MS = 15_000
/** Some servers send the headers only with the first bytes, and a client waits for them to call the feed open. */
const FIRST_QUIET_MS = 100
/** A generator takes no `return` until it has yielded, and a quiet one may never do that. */
const PATIENCE_MS = 250

const COMMENT = ':\n\n'

/** The open feeds of each server. They share one listener, because Node warns of more than ten. */
const feeds = /* @__PURE__ */ new WeakMap<AbortSignal, Set<Feed>>()

function feedsOf(closing: AbortSignal): Set<Feed> {
  return remember(feeds, closing, () => {
    const open = new Set<Feed>()
    closing.addEventListener('abort', () => {
      for (const feed of open) feed.stopEarly()
    })
    return open
  })
}

/** Events as they come, with a comment in each long pause. It ends when the server closes. */
export class Feed implements Supply {
  readonly #items: Items
  readonly #closing: AbortSignal | undefined
  #hasStarted = false
  #stopped: Promise<unknown> | undefined

  constructor(items: Items, closing: AbortSignal | undefined) {
    this.#items = items
    this.#closing = closing
  }

  async next(): Promise<string | End> {
    const items = this.#items
    const quietMs = this.#hasStarted ? QUIET_MS : FIRST_QUIET_MS
    if (!this.#hasStarted) this.#start()
    const ready = items.poll()
    if (ready !== undefined) return ready
    let timer: Timer | undefined
    await new Promise<void>((resolve) => {
      items.onReady = resolve
      timer = afterInBackground(quietMs, resolve)
    })
    clearTimeout(timer)
    return items.poll() ?? COMMENT
  }

  stop(): Promise<unknown> {
    if (this.#closing) feedsOf(this.#closing).delete(this)
    this.#stopped ??= new Promise((resolve, reject) => {
      const timer = this.#items.isWaiting ? after(PATIENCE_MS, () => resolve(undefined)) : undefined
      void this.#items
        .stop()
        .then(resolve, reject)
        .then(() => clearTimeout(timer))
    })
    return this.#stopped
  }

  /** The body hears of an error when it reaches the end, and calls `stop` itself. */
  stopEarly(): void {
    this.stop().catch(() => {})
  }

  /** Only a feed that is being read joins the open ones, so that a response which is never sent is not kept. */
  #start(): void {
    this.#hasStarted = true
    if (this.#closing?.aborted) this.stopEarly()
    else if (this.#closing && !this.#stopped) feedsOf(this.#closing).add(this)
  }
}
