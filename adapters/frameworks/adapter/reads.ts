import { extractorsOf } from '../../../src/binding/declaration.js'
import type { Spec } from '../../../src/binding/extractor.js'
import { needsSeparator } from '../../../src/decoding/questions.js'
import type { Parameter } from '../../../src/extractors/parameters/parameter.js'
import type { AdapterOptions } from './types.js'

/** Which parts of the URL a spec reads. */
export interface Reads {
  readonly params: boolean
  readonly query: boolean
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
  const extractors = [...extractorsOf(spec)]
  const has = (...kinds: string[]): boolean => extractors.some(({ kind }) => kinds.includes(kind))
  if (has('path') && !host.params) {
    throw new TypeError('The spec reads path(), but this kind of handler gets no path parameters.')
  }
  for (const each of extractors) if (host.rewritesQuery && each.kind === 'query') checkSeparator(each as Parameter)
  return { params: has('path', 'matrix'), query: has('query', 'dataTables') }
}
