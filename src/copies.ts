// A bundler can leave several copies of reqbind in one program, and Next does so for routes and actions. They meet
// under names of the form `Symbol.for('reqbind.…')`. A release that changes what lies under one must change the name.

type Class = abstract new (...args: never[]) => object

/** The one value of this name that all copies share. The first copy that asks makes it. */
export function shared<T>(name: string, make: () => T): T {
  return ((globalThis as unknown as Record<symbol, T | undefined>)[Symbol.for(`reqbind.${name}`)] ??= make())
}

/** Makes `instanceof` hold across copies. With only one copy, this changes nothing and costs nothing. */
export function shareAcrossCopies(name: string, own: Class): void {
  const copies = shared(name, (): Class[] => [])
  if (copies.push(own) === 1) return
  const value = (instance: object): boolean =>
    copies.some((copy) => Object.prototype.isPrototypeOf.call(copy.prototype, instance))
  for (const copy of copies) Object.defineProperty(copy, Symbol.hasInstance, { value, configurable: true })
}
