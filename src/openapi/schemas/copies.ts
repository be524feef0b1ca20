// A JSON Schema holds copies of the schemas that went into it. So in a schema that reqbind knows only by its JSON
// Schema, a named one is recognised by its looks.

import type { Outline } from '../../schema/outline/outline.js'
import { coresOf } from '../../schema/outline/walk.js'
import { jsonValue } from '../json-value.js'

type CopySide = keyof NonNullable<Outline['copies']>

/** `undefined` for a scalar, which too many others look like, and for a schema with a lazy one in it. */
function looksOf(outline: Outline): string | undefined {
  if (!coresOf(outline).some(({ kind }) => kind === 'object')) return undefined
  let isLazy = false
  const text = JSON.stringify(outline, (name, value) => {
    isLazy ||= name === 'kind' && value === 'lazy'
    if (name === 'copies') return undefined
    if (name === 'default' && typeof value === 'function') return [jsonValue(value())]
    return value instanceof RegExp || typeof value === 'bigint' ? String(value) : value
  })
  return isLazy ? undefined : text
}

/** Makes the function that gives the named schema of which an outline is a copy, or else that outline. */
export function originalsAmong(named: readonly Outline[]): (outline: Outline, side: CopySide) => Outline {
  const copied = named.flatMap((original) => {
    const { copies } = original
    return copies ? [{ original, copies, input: looksOf(copies.input), output: looksOf(copies.output) }] : []
  })
  return (outline, side) => {
    const isOwnPart = copied.some(({ copies }) => copies.input === outline || copies.output === outline)
    const looks = copied.length && !isOwnPart ? looksOf(outline) : undefined
    return (looks !== undefined && copied.find((each) => each[side] === looks)?.original) || outline
  }
}
