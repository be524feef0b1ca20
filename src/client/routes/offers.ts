// Each way in which a route takes its body.

import { formTypesOf, isFormType, isJsonType, JSON_TYPE, MULTIPART, URLENCODED } from '../../body/media-type.js'
import { flatten, type Input } from '../../openapi/routes/inputs.js'
import type { Outline } from '../../schema/outline/outline.js'
import { ANYTHING } from '../../schema/shape.js'
import { formsOf, without } from '../model/forms.js'
import { Place } from '../model/places.js'
import { arrayOf, globalType, objectOf, STRING, type Type, unionOf } from '../model/type.js'
import type { Typing } from '../model/typing.js'
import type { Sketch } from '../slots/graph.js'
import { singleWriting } from '../slots/single.js'
import { jsonWriting } from '../slots/writing.js'
import type { Encoding } from '../table-parts.js'
import { sourceWriting } from './parameters.js'
import { fieldsOf, type Given, givenTo } from './sources.js'

export interface Offer extends Given {
  readonly as: Encoding['as']
  readonly slot?: Sketch
  readonly mediaType?: string | undefined
}

const BLOB = globalType('Blob')
const BYTES = unionOf([BLOB, globalType('Uint8Array'), globalType('ArrayBuffer'), globalType('ReadableStream')])
const PARTS = unionOf([globalType('FormData'), objectOf([], unionOf([STRING, BLOB, arrayOf(unionOf([STRING, BLOB]))]))])
/** `text()` with no schema takes any text, an empty one too. */
const ANY_TEXT: Type = { kind: 'string', readers: [{ shape: { ...ANYTHING, blank: true }, rules: {} }] }

function wholeOf({ schema, options }: Pick<Input, 'schema' | 'options'>, typing: Typing): Given {
  if (!schema) return { type: ANY_TEXT, isOptional: true }
  return { type: without(typing.input(schema, options), 'undefined'), isOptional: schema.shape().optional }
}

function offerOf(as: Encoding['as'], given: Given | undefined, mediaType?: string): Offer[] {
  if (!given) return []
  const place = Place.of(given.type)
  const offer = { ...given, as, mediaType }
  switch (as) {
    case 'json':
      return [{ ...offer, slot: jsonWriting(place) }]
    case 'lines': {
      const type = unionOf(['Iterable', 'AsyncIterable'].map((name) => globalType(name, given.type)))
      return [{ ...offer, type, slot: jsonWriting(place) }]
    }
    case 'text':
      return [{ ...offer, slot: singleWriting(place, 'text') }]
    case 'form':
    case 'multipart':
      return [{ ...offer, slot: sourceWriting(place, 'form') }]
    default:
      return [{ ...offer, type: as === 'parts' ? PARTS : BYTES }]
  }
}

/** A body that `describe` or a plain route tells of. */
export function describedOffer(mediaType: string, schema: Outline, typing: Typing): Offer[] {
  if (isFormType(mediaType))
    return offerOf(mediaType === MULTIPART ? 'multipart' : 'form', fieldsOf({ schema, options: {} }, typing))
  const given = wholeOf({ schema, options: {} }, typing)
  const isText = formsOf(given.type).every(({ kind }) => kind !== 'file' && kind !== 'unknown')
  const isNamed = mediaType !== JSON_TYPE && !mediaType.includes('*')
  return offerOf(isJsonType(mediaType) ? 'json' : isText ? 'text' : 'bytes', given, isNamed ? mediaType : undefined)
}

/** The bodies that the extractors take. Those that name a media type come first. */
export function declaredOffers(roots: readonly Input[], typing: Typing): Offer[] {
  const inputs = flatten(roots)
  const ofKind = (...kinds: string[]): Input[] => inputs.filter(({ kind }) => kinds.includes(kind))
  const givenFor = (readers: Input[], read: (input: Input, typing: Typing) => Given): Given | undefined =>
    givenTo(roots, (input) =>
      readers.some(({ identity }) => identity === input.identity) ? read(input, typing) : undefined,
    )
  const raw = (): Given => ({ type: STRING, isOptional: false })

  // The form of DataTables is for its own client, and has another layout than the JSON.
  const ofTables = ofKind('dataTables').flatMap(({ members }) => members)
  const forms = ofKind('form', 'submission').filter((form) => !ofTables.includes(form))
  const hasParts = ofKind('parts').length > 0
  const isPlain = !hasParts && forms.every(({ options }) => formTypesOf(options).includes(URLENCODED))
  return [
    ...offerOf('json', givenFor(ofKind('json'), wholeOf)),
    ...offerOf(isPlain ? 'form' : 'multipart', givenFor(forms, fieldsOf)),
    ...offerOf('parts', forms.length ? undefined : givenFor(ofKind('parts'), raw)),
    ...offerOf('lines', givenFor(ofKind('jsonLines'), wholeOf)),
    ...offerOf('text', givenFor(ofKind('text'), wholeOf)),
    ...offerOf('bytes', givenFor(ofKind('bytes'), raw)),
  ]
}
