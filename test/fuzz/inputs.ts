// Makes inputs by mutating samples. Each is a string of bytes, and follows from its seed and number alone.

const MEGABYTE = 1_048_576

/** Gives a function that picks a whole number below its argument. */
export function picker(seed, number) {
  let state = Math.imul(seed, 0x9e3779b1) ^ Math.imul(number + 1, 0x85ebca6b)
  return (bound) => {
    state = (state + 0x9e3779b9) | 0
    let mixed = Math.imul(state ^ (state >>> 16), 0x21f0aaad)
    mixed = Math.imul(mixed ^ (mixed >>> 15), 0x735a2d97)
    return ((mixed ^ (mixed >>> 15)) >>> 0) % bound
  }
}

export function mutate(text, { samples, tokens }, pick) {
  const oneOf = (items) => items[pick(items.length)]
  const start = pick(text.length + 1)
  const end = Math.min(text.length, start + (pick(2) ? 0 : pick(12)))
  const other = oneOf(samples)
  const replacement = oneOf([
    () => oneOf(tokens),
    () => oneOf(tokens),
    () => oneOf(tokens) + oneOf(tokens),
    () => '',
    () => `${pick(10)}`,
    () => String.fromCharCode(pick(256)),
    () => other.slice(pick(other.length + 1)),
    () => text.slice(start, end).repeat(2 + pick(80)),
  ])
  return text.slice(0, start) + replacement() + text.slice(end)
}

/** Repeats one short stretch up to a megabyte, which is what shows work that grows faster than its input. */
function pump(text, { tokens }, pick) {
  const at = pick(text.length + 1)
  const unit = (pick(2) && text.slice(at, at + 1 + pick(16))) || tokens[pick(tokens.length)]
  const count = Math.floor(Math.max(0, MEGABYTE - text.length) / (unit.length + 1))
  // Numbered stretches make keys that all differ.
  const stretch = pick(4)
    ? unit.repeat(Math.floor((count * (unit.length + 1)) / unit.length))
    : Array.from({ length: Math.min(count >> 2, 9000) }, (_, index) => unit + index).join('')
  return text.slice(0, at) + stretch + text.slice(at)
}

/** One input in `hugeEvery` is huge. */
export function inputFor(target, pick, hugeEvery) {
  let text = target.samples[pick(target.samples.length)]
  for (let left = pick(6); left > 0; left--) text = mutate(text, target, pick)
  return pick(hugeEvery) ? text : pump(text, target, pick)
}
