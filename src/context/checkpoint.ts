import type { Exchange } from '../binding/exchange.js'
import type { Binding, Extractor, Spec } from '../binding/extractor.js'
import { Plan } from '../binding/plan.js'
import type { Filter } from '../binding/types.js'
import { replayed } from '../body/shared.js'
import { chain, chainWith, type Eventually } from '../eventually.js'
import { Problem, toResponse } from '../problems/problem.js'
import { type Key, readKey } from './key.js'
import { forward, layer } from './lifetime/layer.js'
import { openStore, type Store } from './lifetime/store.js'

/** The last time that a filter or guard ran for a request. */
interface Run {
  readonly exchange: Exchange
  readonly isInSpec: boolean
  refusal: Problem | undefined
}

/** A run counts for the handler that it was part of, and for all inside it. A retry is neither, and runs anew. */
function covers(run: Run, exchange: Exchange | undefined): boolean {
  return !!exchange && (exchange === run.exchange || covers(run, exchange.parent))
}

/** Makes a filter or a guard in both of its forms: a function that wraps a handler, and an extractor. */
export function checkpoint(
  declaration: { readonly kind: 'filter' | 'guard'; readonly spec: Spec; readonly key?: Key },
  call: (values: unknown, exchange: Exchange, key?: Key) => Eventually<unknown>,
): Filter & Extractor {
  const { spec, key } = declaration
  const plan = new Plan(spec)

  function record(outcome: unknown, run: Run): Problem | undefined {
    const { values } = run.exchange.store as Store
    if (outcome instanceof Problem) run.refusal = outcome
    else if (key) values.set(key, outcome)
    values.set(made, run)
    return run.refusal
  }

  const decide = (inputs: unknown, run: Run): Eventually<Problem | undefined> =>
    chainWith(inputs instanceof Problem ? inputs : call(inputs, run.exchange, key), record, run)

  /** Gives the refusal, if any. `binding` is that of the spec that it stands in. */
  function admit(exchange: Exchange, binding?: Binding): Eventually<Problem | undefined> {
    const { values } = exchange.store as Store
    if (key && values.isOverridden(key)) return undefined
    const last = values.get(made) as Run | undefined
    // Wrapping a handler twice runs it twice: the second may see other path parameters, or a rewritten request.
    if (last && (binding || last.isInSpec) && covers(last, exchange)) return last.refusal
    return chainWith(plan.run(exchange, binding?.spec), decide, { exchange, isInSpec: !!binding, refusal: undefined })
  }

  /** Asks `admit` again, which is free by now, so that no value can be had from a filter that did not pass. */
  const read: Extractor['~read'] = (exchange, binding) =>
    chain(admit(exchange, binding), (refusal) => refusal ?? (key ? readKey(key, exchange.store?.values) : true))

  const wrap = layer(declaration, (exchange, next) =>
    chain(admit(exchange), (refusal) =>
      refusal ? toResponse(refusal) : forward(exchange, next, replayed(exchange.request)),
    ),
  )
  const made = Object.assign(wrap, declaration, { '~read': read, '~admit': admit, '~store': openStore })
  return made
}
