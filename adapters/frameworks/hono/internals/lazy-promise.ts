/**
 * A promise whose work starts only when someone waits for it. A getter made for each request would do
 * the same, but it cost a Node server a third of its throughput.
 */
export class LazyPromise<T> {
  readonly #start: () => Promise<T>
  #started: Promise<T> | undefined

  constructor(start: () => Promise<T>) {
    this.#start = start
  }

  // biome-ignore lint/suspicious/noThenProperty: it is meant to be awaited
  then(...handlers: Parameters<Promise<T>['then']>): Promise<unknown> {
    return (this.#started ??= this.#start()).then(...handlers)
  }

  catch(onError: (error: unknown) => unknown): Promise<unknown> {
    return this.then(undefined, onError)
  }

  finally(onEnd: () => void): Promise<unknown> {
    return this.then().finally(onEnd)
  }
}
