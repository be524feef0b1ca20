import type { Declaration } from '../binding/declaration.js'
import { extractorsOf } from '../binding/declaration.js'
import type { Exchange } from '../binding/exchange.js'
import type { Binding, Extractor, Spec } from '../binding/extractor.js'
import { Plan } from '../binding/plan.js'
import type { Filter } from '../binding/types.js'
import { replayed } from '../body/shared.js'
import { chain, chainWith, type Eventually } from '../eventually.js'
import { Problem, toResponse } from '../problems/problem.js'
import { type Input, inputsOf, isRewritten, stateOf } from './inputs.js'
import { holderOf, type Key, readKey } from './key.js'
import { forward, layer } from './lifetime/layer.js'
import { openStore, type Store } from './lifetime/store.js'

/** What a filter or guard decided when it last ran for a request. */
interface Verdict {
  readonly exchange: Exchange
  readonly isInSpec: boolean
  refusal?: Problem
  /** The state of each of its inputs. */
  states?: readonly unknown[]
  /** The handler that it was last found to hold for. A spec asks more than once, and must get one answer. */
  holdsFor?: Exchange
}

/** Whether `inner` is `outer` or runs inside it. One try of a retrying filter is not inside the try before. */
const isWithin = (inner: Exchange | undefined, outer: Exchange): boolean =>
  !!inner && (inner === outer || isWithin(inner.parent, outer))

/** Makes a filter or a guard in both of its forms: a function that wraps a handler, and an extractor. */
export function checkpoint(
  declaration: Declaration & { readonly kind: 'filter' | 'guard'; readonly spec: Spec; readonly key?: Key },
  call: (values: unknown, exchange: Exchange, key?: Key) => Eventually<unknown>,
): Filter & Extractor {
  const { spec, key } = declaration
  const plan = new Plan(spec)
  const inputs = inputsOf(spec)

  function record(outcome: unknown, verdict: Verdict): Problem | undefined {
    const { exchange } = verdict
    const { values } = exchange.store as Store
    if (outcome instanceof Problem) verdict.refusal = outcome
    else if (key) values.set(key, outcome)
    verdict.states = inputs.map((input) => stateOf(input, exchange))
    values.set(made, verdict)
    return verdict.refusal
  }

  const decide = (values: unknown, verdict: Verdict): Eventually<Problem | undefined> =>
    chainWith(values instanceof Problem ? values : call(values, verdict.exchange, key), record, verdict)

  /** Whether a verdict from further out holds here too. If not, its providers that read a changed input run again. */
  function stillHolds(verdict: Verdict, exchange: Exchange): boolean {
    if (verdict.exchange === exchange || verdict.holdsFor === exchange) return true
    const isNew = isRewritten(verdict.exchange, exchange)
    const hasChanged = (input: Input, at: number): boolean =>
      (isNew && input.kind !== 'key') || !Object.is(verdict.states?.[at], stateOf(input, exchange))
    const changed = inputs.filter(hasChanged)
    if (changed.length === 0) return !isNew
    for (const each of extractorsOf(spec)) {
      const isStale = each.kind === 'provide' && inputsOf(each.spec ?? {}).some((input) => changed.includes(input))
      if (isStale) (exchange.store as Store).values.forget(each)
    }
    return false
  }

  /** Gives the refusal, if any. There is a `binding` where it stands in a spec, and none where it wraps a handler. */
  function admit(exchange: Exchange, binding?: Binding): Eventually<Problem | undefined> {
    const { values } = exchange.store as Store
    if (key && values.isOverridden(holderOf(key, values))) return undefined
    const last = values.get(made) as Verdict | undefined
    // A filter that wraps a handler twice always runs twice.
    if (last && isWithin(exchange, last.exchange) && stillHolds(last, exchange) && (binding || last.isInSpec)) {
      last.holdsFor = exchange
      return last.refusal
    }
    return chainWith(plan.run(exchange, binding?.spec), decide, { exchange, isInSpec: !!binding })
  }

  /** The verdict is there by now. Asking for it again makes sure that a filter which refused gives no value. */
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
