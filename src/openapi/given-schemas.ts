// The one place where a user's schema becomes an outline.

import { adopted } from '../decoding/adopting.js'
import { outlineOf } from '../decoding/outline.js'
import { type Inspect, inspectOwn } from '../responses/entries.js'
import type { Outline } from '../schema/outline/outline.js'

export { outlineOf }

export const inspectAny: Inspect = (schema, label) => inspectOwn(adopted(schema, label), label)

/** The outline of a schema of any library. For anything else, it throws an error that starts with `label`. */
export const outlineFor = (schema: unknown, label: string): Outline => outlineOf(inspectAny(schema, label))

/** The outlines of schemas by name. An error calls one of them `The <noun> "<name>" in <place>`. */
export function outlinesFor(given: object | undefined, noun: string, place: string): Record<string, Outline> {
  return Object.fromEntries(
    Object.entries(given ?? {}).map(([name, schema]) => [
      name,
      outlineFor(schema, `The ${noun} "${name}" in ${place}`),
    ]),
  )
}
