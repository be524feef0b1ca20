// Most queries are `name=value` pairs for a bean. Those are read as they are met, with no fields built.

import { MAX_ITEMS } from '../../../limits.js'
import { Field } from '../../../sources/field.js'
import { isWordCode } from '../../../sources/keys.js'
import { URLENCODED } from '../../../sources/syntax.js'
import type { Rules } from '../options.js'
import { DOUBT, DOUBTFUL, doubt, type FastRead, type Shortcut, type ShortEntry } from './shortcut.js'

/** A name that cannot be another way to write a declared one, and the `=` after it. */
const PLAIN_KEY = /[\w-]+=/y

interface Entry {
  readonly key: string
  readonly lead: string
  readonly shortcut: Shortcut
  readonly isScalar: boolean
  readonly ifAbsent: Shortcut | undefined
}

function entryOf({ key, shape, shortcut, ifAbsent }: ShortEntry): Entry {
  // A union has the shortcut of its first member. If another is a list, a lone comma is a blank and no text.
  const isScalar = shortcut.kind !== undefined && !shape.list
  return { key, lead: `${key}=`, shortcut, isScalar, ifAbsent: shape.optional ? ifAbsent : DOUBTFUL }
}

/** Clients tend to keep to the order of the declaration, so the search begins at the entry that is due. */
function indexAt(entries: readonly Entry[], url: string, start: number, due: number): number {
  for (let left = entries.length, at = due; left > 0; left--, at++) {
    if (at === entries.length) at = 0
    if (url.startsWith((entries[at] as Entry).lead, start)) return at
  }
  return -1
}

/** For each entry that was sent: the value of a scalar, or else a field. Gives `undefined` for a doubt. */
function scan(entries: readonly Entry[], url: string, maxItems: number): unknown[] | undefined {
  const found: unknown[] = new Array(entries.length)
  let due = 0
  let count = 0
  for (let start = url.indexOf('?') + 1, end: number; start > 0 && start < url.length; start = end + 1) {
    end = url.indexOf('&', start)
    if (end < 0) end = url.length
    if (++count > maxItems) return undefined
    const at = indexAt(entries, url, start, due)
    if (at < 0) {
      PLAIN_KEY.lastIndex = start
      if (PLAIN_KEY.test(url)) continue
      return undefined
    }
    const { key, lead, shortcut, isScalar } = entries[at] as Entry
    const raw = url.slice(start + lead.length, end)
    const earlier = found[at]
    if (isScalar) found[at] = raw && earlier === undefined ? shortcut.readText(raw, URLENCODED) : DOUBT
    else if (earlier) (earlier as Field).values.push(raw)
    else found[at] = isWordCode(raw.charCodeAt(0)) ? new Field(URLENCODED, [raw], key, 1) : DOUBT
    if (found[at] === DOUBT) return undefined
    due = isScalar ? at + 1 : at
  }
  return found
}

/** Gives what the bean's shortcut would give for the fields of a URL's query, or `DOUBT`. */
export function flatQueryReader(bean: Shortcut | undefined, { maxItems = MAX_ITEMS }: Rules): FastRead<string> {
  const entries = bean?.entries?.map(entryOf)
  if (!entries?.every(({ key }) => /^[\w-]+$/.test(key))) return doubt
  return (url) => {
    const found = url.includes('#') ? undefined : scan(entries, url, maxItems)
    if (!found) return DOUBT
    const output: Record<string, unknown> = {}
    for (let at = 0; at < entries.length; at++) {
      const { key, shortcut, isScalar, ifAbsent } = entries[at] as Entry
      let value = found[at]
      if (value === undefined) {
        if (!ifAbsent) continue
        value = ifAbsent.read(undefined)
      } else if (!isScalar) value = shortcut.read(value)
      if (value === DOUBT) return DOUBT
      output[key] = value
    }
    return output
  }
}
