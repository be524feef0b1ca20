// The stages that a spec's unfinished values pass through: bodies and promises first, then providers.

import type { Eventually } from '../eventually.js'
import { combine } from '../problems/failure.js'
import { Problem } from '../problems/problem.js'
import { Later, type Slot } from './extractor.js'

export type Bound = Record<string, unknown>

const denies = ({ outcome }: Slot): boolean =>
  outcome instanceof Problem && (outcome.status === 401 || outcome.status === 403)

/** Whether a slot waits for the body and may have it. Once credentials are refused, the body stays unread. */
export const wantsBody = ({ outcome }: Slot, slots: Slot[]): boolean =>
  outcome instanceof Later && outcome.stage === 'body' && !slots.some(denies)

export function startBodies(slots: Slot[]): void {
  for (const slot of slots) while (wantsBody(slot, slots)) slot.outcome = (slot.outcome as Later).run()
}

/** If any slots hold a promise, waits for them all and then goes on with `next`. */
export function whenSettled<T>(slots: Slot[], next: () => Eventually<T>): Promise<T> | undefined {
  const waiting = slots.filter(({ outcome }) => outcome instanceof Promise)
  if (waiting.length === 0) return undefined
  return Promise.all(waiting.map(async (slot) => (slot.outcome = await slot.outcome))).then(next)
}

/** One problem for all the slots that hold one. */
export function problemIn(slots: Slot[]): Problem | undefined {
  let problems: Problem[] | undefined
  for (const { outcome } of slots) if (outcome instanceof Problem) (problems ??= []).push(outcome)
  return problems && combine(problems)
}

/** Puts the values in their places in order, and runs each provider when its turn comes. */
export function fill(slots: Slot[], values: Bound, from = 0): Eventually<Bound | Problem> {
  for (let index = from; index < slots.length; index++) {
    const slot = slots[index] as Slot
    let { outcome } = slot
    while (outcome instanceof Later) outcome = outcome.run()
    if (outcome instanceof Promise) {
      return outcome.then((settled) => {
        slot.outcome = settled
        return fill(slots, values, index)
      })
    }
    if (outcome instanceof Problem) return outcome
    slot.values[slot.name] = outcome
  }
  return values
}

/** Takes the slots through every stage. */
export function settle(slots: Slot[], values: Bound): Eventually<Bound | Problem> {
  startBodies(slots)
  return whenSettled(slots, () => settle(slots, values)) ?? problemIn(slots) ?? fill(slots, values)
}
