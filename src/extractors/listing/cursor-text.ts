// A cursor's text is its position as JSON, in base64url with no padding. Clients keep cursors, so this must not change.

import { fromCodes } from '../../body/bytes.js'
import { parseJson } from '../../decoding/wire/json-document.js'
import { Refusal } from '../../decoding/wire/refusal.js'
import { alternativesOf, entriesOf } from '../../decoding/wire/walk.js'
import { jsonText } from '../../responses/json-text.js'
import { Misfit } from '../../responses/misfit.js'
import type { Shape } from '../../schema/shape.js'

/** The shapes that may read one item or member of a value. */
function readersOf(key: string, shapes: readonly Shape[]): Shape[] {
  return shapes.flatMap((shape) => {
    if (shape.kind === 'list') return shape.item()
    if (shape.kind !== 'object' && shape.kind !== 'tuple') return shape.kind === 'any' ? shape : []
    const declared = shape.kind === 'tuple' ? shape.places()[+key] : shape.entries().find(([name]) => name === key)?.[1]
    const others = shape.others()
    return declared ?? (others === 'copy' ? { ...shape, kind: 'any' } : typeof others === 'object' ? others : [])
  })
}

/** Any client can read a cursor. So of a whole row, it holds only what the schema would read back. */
function declaredPart(value: unknown, readers: readonly Shape[]): unknown {
  const shapes = readers.flatMap(alternativesOf)
  if (typeof value !== 'object' || !value || value instanceof Date) return value
  if (Array.isArray(value) || value instanceof Set) {
    return [...value].map((item, at) => declaredPart(item, readersOf(`${at}`, shapes)))
  }
  if (!shapes.some(({ kind }) => kind === 'object')) return value
  // An entity may keep its columns behind getters, which `Object.keys` does not list.
  const names = new Set([...shapes.flatMap(entriesOf).map(([name]) => name), ...Object.keys(value)])
  const members = [...names].map((name) => [name, readersOf(name, shapes)] as const).filter(([, own]) => own.length)
  return Object.fromEntries(members.map(([name, own]) => [name, declaredPart(value[name as never], own)]))
}

function jsonOf(position: unknown): string {
  try {
    return jsonText(position)
  } catch (error) {
    throw error instanceof Misfit ? new TypeError(`A cursor's position has a value that ${error.reason}.`) : error
  }
}

export function encodeCursor(position: unknown, shape: Shape): string {
  const bytes = new TextEncoder().encode(jsonOf(declaredPart(position, [shape])))
  return btoa(fromCodes(bytes)).replaceAll('+', '-').replaceAll('/', '_').replaceAll('=', '')
}

/** The JSON value in a cursor, or `undefined` if the text is none. */
export function decodeCursor(text: string): unknown {
  if (/[^\w-]/.test(text)) return undefined
  try {
    const bytes = Uint8Array.from(atob(text.replaceAll('-', '+').replaceAll('_', '/')), (each) => each.charCodeAt(0))
    const value = parseJson(new TextDecoder('utf-8', { fatal: true }).decode(bytes), {})
    return value instanceof Refusal ? undefined : value
  } catch {
    return undefined
  }
}
