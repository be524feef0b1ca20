import type { Extractor, Spec } from '../../../src/index.js'
import type { InputOf, OutputOf, TypedSchema } from '../../../src/schema/types.js'
import { given } from '../adapter/given.js'
import { ofKind } from '../adapter/reads.js'
import type { RouteArgs } from './route.js'

/** An action's own arguments come from the client, so `context` gets those of a route in front of them. */
export type ActionArgs = [...RouteArgs, own: unknown[]]

/**
 * Validates one of an action's own arguments, by the rules of JSON. Dates, bigints and files are taken as they come.
 *
 * @example
 * export const remove = action({ id: argument(0, v.number()) }, async ({ id }) => orders.delete(id))
 */
export function argument<const Index extends number, S extends TypedSchema>(
  index: Index,
  schema: S,
): Extractor<OutputOf<S>, never, { argument: { [K in Index]: InputOf<S> } }> {
  if (!Number.isInteger(index) || index < 0) throw new RangeError('argument() needs an index of 0 or more.')
  function pick(...[, , own]: ActionArgs): unknown {
    if (Array.isArray(own)) return own[index]
    throw new Error('argument() reads the arguments of a server action, so use it in a spec given to action().')
  }
  return Object.assign(given('argument', pick, schema), { index })
}

/** The indexes of the arguments that a spec reads. */
export function argumentsIn(spec: Spec): number[] {
  return ofKind(spec, 'argument').map((each) => (each as Extractor & { index: number }).index)
}
