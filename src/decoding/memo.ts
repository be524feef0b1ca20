interface Memo<Key> {
  has(key: Key): boolean
  get(key: Key): unknown
  set(key: Key, value: never): unknown
}

/** What `make` gives for `key`, made only the first time. */
export function remember<Key, T>(memo: Memo<Key>, key: Key, make: () => T): T {
  let value = memo.get(key)
  if (value === undefined && !memo.has(key)) memo.set(key, (value = make()) as never)
  return value as T
}

/** Puts off building a function until its first call, so that a route costs little before it is used. */
export function onDemand<Input, Output>(build: () => (input: Input) => Output): (input: Input) => Output {
  let built: ((input: Input) => Output) | undefined
  return (input) => (built ??= build())(input)
}
