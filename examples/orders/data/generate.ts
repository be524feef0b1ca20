import * as v from 'valibot'
import { CUSTOMERS, quote } from './catalogue.js'
import { CustomerId, Item, type Order, Status } from './order.js'

const NOTES = ['', '', '', 'Leave at the door', 'Gift wrap, please', 'Call before delivery', 'Third floor, no lift']
const START = Date.UTC(2024, 0, 1)
const MINUTE = 60_000
const TWO_DAYS_IN_MINUTES = 2880

/** One order for every two days from the start of 2024. The same seed always gives the same orders. */
export function generateOrders(seed: number, count: number): Omit<Order, 'id'>[] {
  let state = seed

  /** A Lehmer generator, because `Math.random` takes no seed. */
  function below(bound: number): number {
    state = (state * 48_271) % 2_147_483_647
    return state % bound
  }
  const pick = <T>(choices: readonly T[]): T => choices[below(choices.length)] as T

  return Array.from({ length: count }, (_, index) => ({
    ...quote(v.parse(CustomerId, 1 + below(CUSTOMERS.length)), pick(Item.options), 1 + below(5)),
    status: pick(Status.options),
    placedAt: new Date(START + (index * TWO_DAYS_IN_MINUTES + below(TWO_DAYS_IN_MINUTES)) * MINUTE),
    note: pick(NOTES),
  }))
}
