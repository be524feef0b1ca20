// A path parameter, a header, a cookie and a text body are each one text, with no keys below it.

import type { Place } from '../model/places.js'
import { isList } from '../model/type.js'
import type { Misread } from '../table-parts.js'
import { amended, type Sketch } from './graph.js'
import { anyOf, type Pattern } from './patterns.js'
import { nullWordAt } from './presence.js'
import { CONTAINERS, misread, SCALARS } from './rivals.js'
import { hasRivalList, hasRule, holdsMore, itemsOf, separatorsAt, textWriting } from './writing.js'

export type Source = 'path' | 'header' | 'cookie' | 'text'

/** Items that were split are trimmed, blank ones are dropped, and a bracket may start JSON. */
const UNTIDY: Pattern = '^$|^[\\s[]|\\s$'

/** A header splits at each comma that stands outside a quoted string. */
const SPLITS_HEADER: Pattern = '^(?!(?:[^,"]|"[^"\\\\]*")*$)'

/** Items that a source cannot hold as they are, and can in JSON. */
const UNFIT: Partial<Record<Source, Pattern>> = { header: '[^ -\\uffff]', path: '^\\.\\.?$' }

/** How the items of the list at a place are joined, if the server would split them again. */
function joining(place: Place, source: Source): Sketch['own'] {
  const [list] = place.forms.filter(isList)
  const [separator, ...others] = new Set(place.readers.map(({ rules }) => rules.separator))
  const join = separator ?? ','
  if (!list || holdsMore(list) || hasRivalList(place) || others.length || !join || /[^ -~]/.test(join)) return {}
  const isCommaless = itemsOf(list).every(({ readers }) => readers.every(({ shape }) => shape.commaless))
  if (source === 'text' && !separator && !isCommaless) return {}
  const splits = source === 'header' && join === ',' ? [SPLITS_HEADER] : separatorsAt(place)
  const isEscaped = (source === 'path' || source === 'cookie') && join !== ','
  return {
    join: isEscaped ? encodeURIComponent(join) : join,
    apart: anyOf([UNTIDY, splits, UNFIT[source] ?? [], nullWordAt(place)].flat()),
  }
}

/** The slot of such a text. `refused` are further texts that would not arrive, for any kind of value. */
export function singleWriting(place: Place, source: Source, refused: readonly Pattern[] = []): Sketch {
  const sketch = textWriting(place)
  const known = (sketch.own.notAsText ?? {}) as Misread
  const isSplit = source === 'header' && hasRule(place, 'repeated')
  const notAsText = misread(place, [...SCALARS, ...CONTAINERS], (kind) =>
    [
      known[kind]?.source ?? [],
      refused,
      isSplit && (kind === 'string' || kind === 'object') ? ', ' : [],
      source === 'text' && kind === 'string' ? '^\\ufeff' : [],
    ].flat(),
  )
  return amended(sketch, {
    notAsText,
    notByKeys: undefined,
    brackets: undefined,
    apart: undefined,
    ...joining(place, source),
  })
}
