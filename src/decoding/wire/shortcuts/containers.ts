import { MAX_ITEMS } from '../../../limits.js'
import type { Shape } from '../../../schema/shape.js'
import { Field, type Raw } from '../../../sources/field.js'
import { onDemand } from '../../memo.js'
import { decoderOf } from '../decoder.js'
import { entryFinder } from '../objects/entries.js'
import type { Rules } from '../options.js'
import { presence } from '../presence/presence.js'
import { DOUBT, Shortcut, type ShortEntry } from './shortcut.js'

/** Text that is neither blank, nor several items, nor JSON: it has no `[`, and no comma or what precedes that in ASCII. */
function isWord(raw: Raw): raw is string {
  if (typeof raw !== 'string') return false
  for (let at = 0; at < raw.length; at++) {
    const code = raw.charCodeAt(at)
    if (code <= 44 || code === 91) return false
  }
  return raw !== ''
}

export function arrayShortcut(shape: Shape, rules: Rules, item: Shortcut): Shortcut {
  const decode = decoderOf(shape, rules)
  const { separator, maxItems = MAX_ITEMS } = rules
  const holdsScalars = shape.kind === 'list' && shape.item().kind === item.kind && !separator

  /** Each value of `a=1&a=2` is one item as it stands. Gives `undefined` for a list in any other form. */
  function repeats({ values, syntax, deeper, carved }: Field): unknown {
    if (deeper || carved > 1 || values.length === 0 || values.length > maxItems) return undefined
    const output: unknown[] = values.slice()
    for (let at = 0; at < values.length; at++) {
      const raw = values[at] as Raw
      if (!isWord(raw)) return undefined
      if ((output[at] = item.readText(raw, syntax)) === DOUBT) return DOUBT
    }
    return output
  }

  return new Shortcut(
    (input) => {
      const repeated = holdsScalars && input instanceof Field && repeats(input)
      if (repeated) return repeated
      const items = decode(input)
      if (!Array.isArray(items)) return DOUBT
      const output: unknown[] = items.slice()
      for (let at = 0; at < items.length; at++) if ((output[at] = item.read(items[at])) === DOUBT) return DOUBT
      return output
    },
    { children: item },
  )
}

/** For an object that drops the keys that it does not declare. */
export function objectShortcut(entries: readonly ShortEntry[], rules: Rules): Shortcut | undefined {
  if (entries.some(({ key }) => key in {})) return undefined
  const names = entries.map(({ key }) => key)
  let finders: ((field: Field) => unknown)[] | undefined
  function read(input: unknown): unknown {
    const isField = input instanceof Field
    if (isField ? input.values.length : !input || Object.getPrototypeOf(input) !== Object.prototype) return DOUBT
    if (isField) finders ??= entries.map(({ key, shape }) => entryFinder(key, shape, rules, names))
    const output: Record<string, unknown> = {}
    for (let at = 0; at < entries.length; at++) {
      const { key, shortcut, ifAbsent } = entries[at] as ShortEntry
      const given = isField ? finders?.[at]?.(input) : (input as Record<string, unknown>)[key]
      const reader = given === undefined ? ifAbsent : shortcut
      if (!reader) continue
      const value = reader.read(given)
      if (value === DOUBT) return DOUBT
      output[key] = value
    }
    return output
  }
  return new Shortcut(read, { children: entries }, entries)
}

/** Schema libraries leave some or all of these out of a record. */
export const SKIPPED_KEYS = ['__proto__', 'prototype', 'constructor']

/** For a record of any keys, and only where none needs a second look, as a longer one does that `entry` cannot read. */
export function recordShortcut(entry: Shape, rules: Rules, shortcut: Shortcut): Shortcut {
  const admit = onDemand(() => presence(entry, rules))
  return new Shortcut(
    (input) => {
      if (!(input instanceof Field) || input.values.length) return DOUBT
      const mayNest = entry.keyed && !input.isRoot
      const output: Record<string, unknown> = {}
      for (const child of input.children()) {
        const isPlain = (mayNest || !child.deeper) && child.name && !SKIPPED_KEYS.includes(child.name)
        const value = isPlain && admit(child) === child ? shortcut.read(child) : DOUBT
        if (value === DOUBT) return DOUBT
        output[child.name] = value
      }
      return output
    },
    { children: { rest: shortcut } },
  )
}
