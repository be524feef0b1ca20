/** A value that is there now, or a promise of it. Synchronous work never pays for a promise. */
export type Eventually<T> = T | Promise<T>

/** Continues with a value at once, or when its promise settles. */
export function chain<T, U>(value: Eventually<T>, next: (value: T) => Eventually<U>): Eventually<U> {
  return value instanceof Promise ? value.then(next) : next(value)
}

export function isThenable<T>(value: T | PromiseLike<T>): value is PromiseLike<T> {
  return typeof (value as PromiseLike<T> | undefined)?.then === 'function'
}

/** Turns any thenable of user code, such as a `ResultAsync`, into a native promise. */
export function adopt<T>(value: T | PromiseLike<T>): Eventually<T> {
  return isThenable(value) ? Promise.resolve(value) : value
}
