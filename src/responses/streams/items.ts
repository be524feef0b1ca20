import { adopt, chain, type Eventually } from '../../eventually.js'
import { Misfit, onMisfit } from '../misfit.js'
import type { Pass } from '../output.js'

/** There are no more items. It has an `error` if the stream must be cut. */
export interface End {
  readonly error?: unknown
}

function iteratorOf(value: unknown): Iterator<unknown> | AsyncIterator<unknown> {
  // Text is iterable too, but nobody means to send it letter by letter.
  const iterable = (typeof value === 'object' ? value : undefined) as Record<symbol, unknown> | null | undefined
  const open = iterable?.[Symbol.asyncIterator] ?? iterable?.[Symbol.iterator]
  if (typeof open !== 'function') throw new Misfit('must be a list, an iterable or an async iterable')
  return open.call(iterable)
}

/** The items of the user's iterable, each as the text that is sent for it. It asks for one at a time. */
export class Items {
  /** Called when `poll` has an answer again. */
  onReady: (() => void) | undefined
  readonly #iterator: Iterator<unknown> | AsyncIterator<unknown>
  readonly #write: Pass<string>
  readonly #status: number
  #count = 0
  #isWaiting = false
  #ready: string | undefined
  #end: End | undefined
  #returned: Promise<unknown> | undefined

  constructor(iterable: unknown, write: Pass<string>, status: number) {
    this.#iterator = iteratorOf(iterable)
    this.#write = write
    this.#status = status
  }

  /** Whether an item has been asked for, and is not there yet. */
  get isWaiting(): boolean {
    return this.#isWaiting
  }

  /** Takes the next item, or gives `undefined` while it is being made. An `End` is given again and again. */
  poll(): string | End | undefined {
    if (this.#ready === undefined && !this.#isWaiting && !this.#end) this.#ask()
    const ready = this.#ready
    this.#ready = undefined
    return ready ?? this.#end
  }

  /** Asks for no more items, and calls the iterator's `return` unless it has ended by itself. */
  stop(): Promise<unknown> {
    this.#end ??= {}
    this.#returned ??= (async () => this.#iterator.return?.())()
    this.onReady?.()
    return this.#returned
  }

  #ask(): void {
    try {
      const text = chain(adopt(this.#iterator.next()), this.#textOf)
      this.#isWaiting = text instanceof Promise
      if (text instanceof Promise) text.then(this.#settle, (error) => this.#settle({ error }))
      else this.#settle(text)
    } catch (error) {
      this.#settle({ error })
    }
  }

  readonly #textOf = (step: IteratorResult<unknown>): Eventually<string | End> => {
    if (step.done) this.#returned ??= Promise.resolve()
    if (step.done || this.#end) return {}
    const index = this.#count++
    return onMisfit(
      () => this.#write(step.value),
      (misfit) => misfit.under(index).toError(this.#status),
    )
  }

  readonly #settle = (result: string | End): void => {
    this.#isWaiting = false
    if (typeof result === 'string') this.#ready = result
    else this.#end ??= result
    this.onReady?.()
  }
}
