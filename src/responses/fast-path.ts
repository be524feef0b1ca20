// The parts of a response's fast path. They decode nothing, and give data that `JSON.stringify` can write as it is.
// Like the wire's, they never refuse: on any doubt the library decides.

import type { Builders } from '../decoding/wire/shortcuts/builders.js'
import { DOUBT, type FastRead, Shortcut, type ShortEntry } from '../decoding/wire/shortcuts/shortcut.js'
import type { Shape } from '../schema/shape.js'
import { isoText, isPlainDate } from './dates.js'

type Members = Record<string, unknown>

function testOf(shape: Shape): (value: unknown) => boolean {
  if (shape.kind === 'choice') {
    const choices = shape.choices.filter((choice) => typeof choice !== 'number' || Number.isFinite(choice))
    return (value) => choices.includes(value)
  }
  if (shape.kind === 'date') return isPlainDate
  return shape.kind === 'number' ? Number.isFinite : (value) => typeof value === shape.kind
}

function scalar(shape: Shape): Shortcut {
  const fits = testOf(shape)
  return new Shortcut((value) => (fits(value) ? value : DOUBT), { kind: shape.kind, parse: undefined })
}

/** Reads a value, and then puts text in the place of a date or a bigint. Their checks must see them as they were. */
export function writable(shortcut: Shortcut, value: unknown): unknown {
  const output = shortcut.read(value)
  if (typeof output === 'bigint') return String(output)
  return typeof output === 'object' && output instanceof Date ? isoText(output) : output
}

function array(item: Shortcut): FastRead {
  return (items) => {
    if (!Array.isArray(items)) return DOUBT
    const output: unknown[] = []
    for (let at = 0; at < items.length; at++) if ((output[at] = writable(item, items[at])) === DOUBT) return DOUBT
    return output
  }
}

function object(entries: readonly ShortEntry[]): FastRead {
  return (input) => {
    if (typeof input !== 'object' || !input || Array.isArray(input)) return DOUBT
    const output: Members = {}
    for (let at = 0; at < entries.length; at++) {
      const { key, shortcut, ifAbsent } = entries[at] as ShortEntry
      const given = (input as Members)[key]
      const reader = given !== undefined || key in input ? shortcut : ifAbsent
      if (reader && (output[key] = writable(reader, given)) === DOUBT) return DOUBT
    }
    return output
  }
}

/** Libraries differ over keys that are symbols, are not enumerable, or are named as the members of every object. */
function record(value: Shortcut): FastRead {
  return (input) => {
    if (!input || Object.getPrototypeOf(input) !== Object.prototype) return DOUBT
    const keys = Object.keys(input)
    if (keys.length !== Reflect.ownKeys(input).length) return DOUBT
    const output: Members = {}
    for (const key of keys) {
      if (key in output || key === 'prototype') return DOUBT
      if ((output[key] = writable(value, (input as Members)[key])) === DOUBT) return DOUBT
    }
    return output
  }
}

export const WRITING: Builders = {
  scalar,
  array: (_, item) => new Shortcut(array(item)),
  object: (entries) => (entries.some(({ key }) => key in {}) ? undefined : new Shortcut(object(entries))),
  record: (_, value) => new Shortcut(record(value)),
}
