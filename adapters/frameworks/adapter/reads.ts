import { extractorsOf } from '../../../src/binding/declaration.js'
import type { Extractor, Spec } from '../../../src/binding/extractor.js'
import { needsSeparator } from '../../../src/decoding/questions.js'
import type { Parameter } from '../../../src/extractors/parameters/parameter.js'
import type { AdapterOptions } from './types.js'

/** Which parts of a request a spec reads. */
export interface Reads {
  readonly params: boolean
  readonly query: boolean
  /** Whether it may read anything else, such as a header. */
  readonly more: boolean
}

/** These read the path's parameters, the query, or only what their own spec does. Any other kind may read anything. */
const WITHIN_URL = 'path query dataTables bean maybe firstOf attempt provide filter guard key responses'.split(' ')

/** The extractors of these kinds, at any depth of a spec. */
export function ofKind(spec: Spec, ...kinds: string[]): Extractor[] {
  return [...extractorsOf(spec)].filter(({ kind }) => kinds.includes(kind))
}

export function partsOf(spec: Spec): Reads {
  return {
    params: ofKind(spec, 'path', 'matrix').length > 0,
    query: ofKind(spec, 'query', 'dataTables').length > 0,
    more: [...extractorsOf(spec)].some(({ kind }) => !WITHIN_URL.includes(kind)),
  }
}

function checkSeparator({ name, schema, options }: Parameter): void {
  if (!needsSeparator(schema, options)) return
  throw new TypeError(
    `query(${name === undefined ? '' : `'${name}'`}) has a list of strings, and this framework rewrites "a,b" to ` +
      `"a%2Cb". Pass { separator: ',' } to split at every comma, or { separator: false } to split at none.`,
  )
}

/**
 * Finds what a spec needs of its host, and throws if the host cannot give it. Nothing else is asked for,
 * because SvelteKit notes what a `load` touches and runs it again when that changes.
 */
export function readsOf(spec: Spec, host: Pick<AdapterOptions<never>, 'params' | 'rewritesQuery'>): Reads {
  if (ofKind(spec, 'path').length && !host.params) {
    throw new TypeError('The spec reads path(), but this kind of handler gets no path parameters.')
  }
  if (host.rewritesQuery) for (const each of ofKind(spec, 'query')) checkSeparator(each as Parameter)
  return partsOf(spec)
}
