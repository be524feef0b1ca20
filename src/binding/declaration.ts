import type { Extractor, Spec } from './extractor.js'

/** What a handler, filter or middleware was declared with, for tools such as the OpenAPI writer. */
export interface Declaration {
  readonly kind: 'handler' | 'filter' | 'guard' | 'pass'
  readonly spec?: Spec
  /** The pattern given to `handler`. */
  readonly path?: string | undefined
  /** The function that this one wraps. */
  readonly inner?: object
  /** The key that a `filter` or an `override` sets. */
  readonly key?: Extractor & { readonly name: string }
  /** The names that a guard made by `scopes` asks for. */
  readonly scopes?: readonly string[]
  /** The options given to `onProblem`. */
  readonly problems?: ProblemFormat
}

/** Describes what an `onProblem` function makes of problems, for the OpenAPI document and typed clients. */
export interface ProblemFormat {
  /** The schema of the body that it sends. */
  readonly schema?: object | undefined
  /** The statuses that it changes, such as `{ 400: 422 }`. */
  readonly statuses?: Readonly<Record<number, number>> | undefined
}

const DECLARATION = Symbol.for('reqbind.declaration')

export function declare<Target extends object>(target: Target, declaration: Declaration): Target {
  return Object.assign(target, { [DECLARATION]: declaration })
}

export function declarationOf(target: object): Declaration | undefined {
  return (target as { [DECLARATION]?: Declaration })[DECLARATION]
}

/** Every extractor of a spec, each before those that it is made of. */
export function extractorsOf(spec: Spec, found: Set<Extractor> = new Set()): Set<Extractor> {
  for (const extractor of Object.values(spec)) {
    if (found.has(extractor)) continue
    found.add(extractor)
    extractorsOf(extractor.spec ?? {}, found)
  }
  return found
}
