import { mayHoldIntersection, outlineOf } from '../../decoding/outline.js'
import type { ContentWriter } from '../content.js'
import type { Entry } from '../entries.js'
import { refuseLeaks } from './intersections.js'

/**
 * Throws if one of an entry's schemas may leak, and otherwise gives its writer. A schema that names a constant from
 * further down cannot be judged yet, so the writer then judges it before it first sends anything.
 */
export function guardAgainstLeaks(
  place: string,
  { schema, lines, events }: Entry,
  write: ContentWriter,
): ContentWriter {
  function judge(onEarly?: () => void): void {
    for (const each of [schema, lines, ...Object.values(events ?? {})]) {
      if (each && mayHoldIntersection(each)) refuseLeaks(place, outlineOf(each), onEarly)
    }
  }
  let isPending = false
  judge(() => (isPending = true))
  if (!isPending) return write
  return (...args) => {
    if (isPending) judge()
    isPending = false
    return write(...args)
  }
}
