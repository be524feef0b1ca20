// A form that arrives as a JSON object of its fields, which is what htmx's json-enc extension sends.

import type { Exchange } from '../../binding/exchange.js'
import type { ShapeLimits } from '../../decoding/wire/options.js'
import { MAX_BYTES, MAX_DEPTH, MAX_ITEMS } from '../../limits.js'
import { Field } from '../../sources/field.js'
import { splitKey } from '../../sources/keys.js'
import type { Pairs } from '../../sources/pairs.js'
import { LITERAL } from '../../sources/syntax.js'
import { malformed, tooLarge } from '../fault.js'
import { jsonValue } from '../json-value.js'
import { shareBody } from '../shared.js'

function hasMembers(value: unknown): value is Record<string, unknown> {
  if (Array.isArray(value)) return value.length > 0
  if (typeof value === 'object') for (const _ in value) return true
  return false
}

/** `hx-vals` can add numbers and booleans, and a file turns into `{}`. Each stands for its JSON text. */
function textOf(value: unknown): string {
  if (typeof value === 'string') return value
  // `JSON.parse` may have rounded it, and its text would not show that.
  if (typeof value === 'number' && Math.abs(value) > Number.MAX_SAFE_INTEGER) {
    throw malformed('Expected a number of this size to be sent as a string.')
  }
  return value === null ? '' : JSON.stringify(value)
}

/** The pairs that a form with these fields would have. It stops at one past `maxItems`. */
function pairsOf(form: object, { maxItems = MAX_ITEMS, maxDepth = MAX_DEPTH }: ShapeLimits, maxNames: number): Pairs {
  const root = new Field(LITERAL)
  let count = 0
  let room = maxNames
  /** The members that lead to a value. A key is made of them only once there is a value. */
  const path: string[] = []

  function file(value: unknown): void {
    // JSON writes a name once for many values, so a small body could stand for a huge form.
    room -= path.reduce((sum, name) => sum + name.length + 2, -2)
    if (room < 0) throw tooLarge(`at most ${maxNames} characters in the names of all values together`)
    const { names, dotted } = splitKey(path[0] as string, maxDepth)
    count++
    root.file({ names: names.concat(path.slice(1)), dotted, value: textOf(value) })
  }

  function addMembers(members: object): void {
    for (const name of Object.keys(members)) {
      if (count > maxItems) return
      path.push(name)
      add(members[name as never])
      path.pop()
    }
  }

  function add(value: unknown): void {
    if (Array.isArray(value) && !value.some(hasMembers)) {
      for (const item of value) if (count <= maxItems && !Array.isArray(item)) file(item)
    } else if (hasMembers(value)) addMembers(value)
    else file(value)
  }
  addMembers(form)
  return { root, count }
}

/** Reads the fields of a JSON body. An empty body has none. */
export function jsonFormReader(
  limits: ShapeLimits & { readonly maxBytes?: number },
): (exchange: Exchange) => Promise<Pairs> {
  const { maxBytes = MAX_BYTES } = limits
  return async (exchange) => {
    const body = await shareBody(exchange, maxBytes)
    const form = jsonValue(await body.whole(maxBytes), body.type, limits)
    if (form !== undefined && (typeof form !== 'object' || form === null || Array.isArray(form))) {
      throw malformed('Expected a JSON object with the fields of the form.')
    }
    return pairsOf(form ?? {}, limits, Math.max(maxBytes, MAX_BYTES))
  }
}
