import type { Exchange } from '../binding/exchange.js'
import { type Binding, type Extractor, Later, type Slot, type Spec } from '../binding/extractor.js'
import { Plan } from '../binding/plan.js'
import type { InputsOf, NeedsOf, Provided, SetsOf, Values } from '../binding/types.js'
import { Reply } from '../problems/problem.js'
import { hasOtherValue, inputsOf, readsRoute } from './inputs.js'
import { type Scope, scoped } from './lifetime/scope.js'
import { openStore, type Store } from './lifetime/store.js'

type Kept = Store['values']

const valuesOf = ({ store }: Exchange): Kept => (store as Store).values

/** An extractor whose value is computed. */
export interface Provider<Value = unknown, Needs extends string = string, Input = unknown, Sets extends string = never>
  extends Extractor<Value, Needs, Input, Sets> {
  readonly kind: 'provide'
  readonly spec: Spec
  /** The statuses that it is known to refuse with, for the OpenAPI document. */
  readonly statuses?: readonly number[]
}

/**
 * Makes an extractor from other extractors and a function. The function runs at most once for a request, and only
 * if all parameters and the body are valid. To stop the request, return a problem or a response such as a redirect.
 *
 * @example
 * const Order = provide({ id: path('id', v.number()) }, ({ id }) => orders.get(id) ?? problem(404, 'No such order.'))
 */
export function provide<S extends Spec, A>(
  spec: S,
  compute: (values: Values<S>, scope: Scope) => A,
): Provider<Provided<A>, NeedsOf<S>, InputsOf<S>, SetsOf<S>> {
  const plan = new Plan(spec)
  const { admit } = plan
  const call = scoped(spec, compute)

  const fromRoute = inputsOf(spec).filter(readsRoute)
  /** The store keeps under this the exchange that it ran in, if it reads the route. */
  const origin = { kind: 'origin', '~read': () => {} }

  /** Middleware and a route can give one name to different segments of the path. */
  function hasOtherParams(exchange: Exchange): boolean {
    const first = valuesOf(exchange).get(origin) as Exchange | undefined
    return !!first && first !== exchange && fromRoute.some((input) => hasOtherValue(input, first, exchange))
  }

  function hasRun(exchange: Exchange): boolean {
    const values = valuesOf(exchange)
    if (values.has(provider) && hasOtherParams(exchange)) values.forget(provider)
    if (!values.has(provider)) return false
    const kept = values.get(provider)
    // A response can be read only once, so a retry that finds it used runs the provider anew.
    return !(kept instanceof Reply && kept.response.bodyUsed)
  }

  function keep(outcome: unknown, values: Kept): unknown {
    values.set(provider, outcome)
    // Later readers get the value itself, and so need no promise.
    if (outcome instanceof Promise)
      outcome.then(
        (settled) => values.set(provider, settled),
        () => {},
      )
    return outcome
  }

  /** A failure is kept like a value, so that no second reader repeats the work. */
  function run(inputs: unknown, exchange: Exchange): unknown {
    const values = valuesOf(exchange)
    if (hasRun(exchange)) return values.get(provider)
    if (fromRoute.length) values.set(origin, exchange)
    try {
      return keep(call(inputs, exchange, provider), values)
    } catch (error) {
      keep(Promise.reject(error), values)
      throw error
    }
  }

  function read(exchange: Exchange, binding: Binding): unknown {
    if (hasRun(exchange)) return valuesOf(exchange).get(provider)
    const waiting = binding.slots?.find(isOwn)
    if (waiting) return waiting.outcome
    const inputs = plan.gather(exchange, binding)
    return new Later('provider', () => run(inputs, exchange), provider)
  }
  const isOwn = ({ outcome }: Slot): boolean => outcome instanceof Later && outcome.provider === provider

  const provider: Provider<Provided<A>, NeedsOf<S>, InputsOf<S>, SetsOf<S>> = {
    kind: 'provide',
    spec,
    '~read': read,
    // A provider that has its value, as from `override`, reads nothing of its spec.
    '~admit': admit && ((exchange, binding) => (hasRun(exchange) ? undefined : admit(exchange, binding))),
    '~store': openStore,
  }
  return provider
}
