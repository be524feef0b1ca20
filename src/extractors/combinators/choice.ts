// What `maybe` and `firstOf` share: the choice of an extractor by what the client sent.

import type { Exchange } from '../../binding/exchange.js'
import { type Binding, type Extractor, Later, type Sent } from '../../binding/extractor.js'
import type { Plan } from '../../binding/plan.js'
import { holderOf, type Key } from '../../context/key.js'
import type { Store } from '../../context/lifetime/store.js'
import { after, planApart, readApart, refusalOf, type Staged } from './staged.js'

type Probe = (exchange: Exchange, binding: Binding) => Sent

/** One extractor to choose from. */
export interface Choice {
  readonly plan: Plan
  /** Absent where the extractor takes nothing from the client. */
  readonly isSent: Probe | undefined
}

/** The body is asked only if nothing else was sent. */
function anySent(answers: Sent[]): Sent {
  if (answers.includes(true)) return true
  const inBody = answers.filter((answer) => typeof answer === 'function')
  return inBody.length > 0 && (async () => (await Promise.all(inBody.map((ask) => ask()))).includes(true))
}

function probeOf(extractor: Extractor & { readonly key?: Extractor }): Probe | undefined {
  if (extractor['~sent']) return extractor['~sent']
  const probes = Object.values(extractor.spec ?? {}).flatMap((member) => probeOf(member) ?? [])
  if (probes.length === 0) return undefined
  // An override stands in for what the client would have sent.
  return (exchange, binding) =>
    (exchange.store as Store | undefined)?.values.isOverridden(extractor.key ?? extractor) ||
    anySent(probes.map((probe) => probe(exchange, binding)))
}

export function choiceOf(extractor: Extractor, combinator: string): Choice {
  const plan = planApart(extractor, combinator)
  // A key counts as sent once it is set, but only by itself. Inside a provider it says nothing about the client.
  const isSet: Probe = ({ store }) => store?.values.has(holderOf(extractor as Key, store.values)) ?? false
  return { plan, isSent: extractor.kind === 'key' ? isSet : probeOf(extractor) }
}

/** Gives the first choice that was sent, or `undefined`. */
function firstSent(choices: readonly Choice[], exchange: Exchange, binding: Binding, from = 0): Staged {
  const choice = choices[from]
  if (!choice) return undefined
  const decide = (isSent: boolean): Staged => (isSent ? choice : firstSent(choices, exchange, binding, from + 1))
  const sent = choice.isSent?.(exchange, binding) ?? false
  return typeof sent === 'function' ? new Later('body', () => sent().then(decide)) : decide(sent)
}

/** The workings of an extractor that reads the first choice that was sent, and calls `otherwise` if none was. */
export function choosing(
  choices: readonly Choice[],
  otherwise: Extractor['~read'],
): Pick<Extractor, '~read' | '~admit' | '~store'> {
  const choose =
    (use: (plan: Plan, exchange: Exchange, binding: Binding) => Staged): Extractor['~read'] =>
    (exchange, binding) =>
      after(firstSent(choices, exchange, binding), (choice) =>
        choice ? use((choice as Choice).plan, exchange, binding) : otherwise(exchange, binding),
      )
  const admit = choose((plan, exchange, binding) => plan.admit?.(exchange, binding))
  const hasFilters = choices.some(({ plan }) => plan.admit)
  return {
    '~read': choose(readApart),
    '~admit': hasFilters ? (exchange, binding) => refusalOf(admit(exchange, binding)) : undefined,
    '~store': choices.find(({ plan }) => plan.openStore)?.plan.openStore,
  }
}
