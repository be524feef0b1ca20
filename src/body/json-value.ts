import { type DocumentLimits, parseJson } from '../decoding/wire/json-document.js'
import { Refusal } from '../decoding/wire/refusal.js'
import { decodeBody } from './charset.js'
import { BodyFault } from './fault.js'
import type { MediaType } from './media-type.js'

/** Parses a JSON body. An empty one gives `undefined`. A broken one throws, so that no fallback can forgive it. */
export function jsonValue(bytes: Uint8Array, { parameters }: MediaType, limits: DocumentLimits): unknown {
  if (bytes.length === 0) return undefined
  const value = parseJson(decodeBody(bytes, parameters.get('charset'), true), limits)
  if (value instanceof Refusal) throw new BodyFault(400, value.code, value.detail)
  return value
}
