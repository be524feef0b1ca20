import type { Place } from '../model/places.js'
import type { Type } from '../model/type.js'
import { type Sketch, sketcher } from './graph.js'

/** What JSON makes of each kind of value that it lacks. */
const WRITTEN_AS = { date: 'string', bigint: 'string', set: 'array', undefined: 'null' } as const

type Restored = keyof typeof WRITTEN_AS

/** The kind of a form, if JSON lacks it. */
export function restoredKind(form: Type): Restored | undefined {
  const kind = form.kind === 'literal' ? typeof form.value : form.kind
  return kind in WRITTEN_AS ? (kind as Restored) : undefined
}

/** Whether a value of another form may look the same in JSON. A word such as `'never'` is like no date or bigint. */
function looksLike(form: Type, kind: Restored): boolean {
  if (form.kind !== 'literal') return form.kind === 'unknown' || form.kind === WRITTEN_AS[kind]
  return WRITTEN_AS[kind] === 'string' && typeof form.value === 'string' && /^[+-]?\d+(-.*Z)?$/.test(form.value)
}

/** Whether the client can tell that a value at this place was of this kind. It never guesses. */
export const restores = ({ forms }: Place, kind: Restored): boolean => !forms.some((form) => looksLike(form, kind))

/** The slot of a place in a response. */
export const readingOf: (place: Place) => Sketch = /* @__PURE__ */ sketcher('read', (place) => {
  const kinds = place.forms.flatMap((form) => restoredKind(form) ?? []).filter((kind) => restores(place, kind))
  return Object.fromEntries(kinds.map((kind) => [kind, true]))
})
