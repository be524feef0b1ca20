import type { Extractor } from '../../../src/binding/extractor.js'
import { Call } from './call.js'

/** Makes an extractor from the arguments that a host gives its handlers. Annotate them to narrow their types. */
export type Context<Args extends unknown[]> = <Value, Own extends Args = Args>(
  pick: (...args: Own) => Value,
) => Extractor<Awaited<Value>, never, never>

/**
 * An extractor of a host's own context. Export it under the type `Context<Args>` to give it the host's types.
 *
 * @example
 * const Log = context((request: FastifyRequest) => request.log)
 */
export function context<Value, Args extends unknown[]>(
  pick: (...args: Args) => Value,
): Extractor<Awaited<Value>, never, never> {
  return {
    kind: 'context',
    '~read': ({ host }) => {
      if (host instanceof Call) return pick(...(host.args as Args))
      throw new Error("context() reads a framework's arguments, so use it in a spec given to that framework's entry.")
    },
  }
}
