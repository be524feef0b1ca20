import * as v from 'valibot'
import type { Extractor } from '../../binding/extractor.js'
import { header } from '../parameters/header.js'
import type { ParameterOptions } from '../parameters/parameter.js'

/** The text of a header that may be absent. Any text will do, so the OpenAPI document lists no 400 for it. */
export function optionalHeader(name: string, options?: ParameterOptions): Extractor<string | undefined, never> {
  return Object.assign(header(name, v.optional(v.string()), options), { statuses: [] })
}
