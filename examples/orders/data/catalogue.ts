import * as v from 'valibot'
import { CustomerId, Item, Note, type Order, Quantity } from './order.js'

/** A customer's id is their place in this list, from 1. */
export const CUSTOMERS: readonly string[] = [
  'Amara Okafor',
  'Björn Lindqvist',
  'Chen Wei',
  'Dara O’Neill',
  'Élodie Marchand',
  'Farid Haddad',
  'Greta Müller',
  'Hana Sato',
  'Iván Peña',
  'Jones & Daughters',
  'Kavya Rao',
  'Łucja Nowak',
]

export const KnownCustomer = v.pipe(
  CustomerId,
  v.check((id) => id <= CUSTOMERS.length, `Expected the number of a customer, from 1 to ${CUSTOMERS.length}.`),
)

const PRICES_IN_CENTS: Record<Order['item'], number> = {
  chair: 8900,
  desk: 24_900,
  kettle: 3450,
  lamp: 4275,
  rug: 12_000,
  shelf: 6499,
}

export const NewOrder = v.object({
  customerId: KnownCustomer,
  item: Item,
  quantity: v.optional(Quantity, 1),
  note: v.optional(Note, ''),
})

/** A customer's choice as an order, with the name and the price from the catalogue. */
export function draftOf({ customerId, item, quantity, note }: v.InferOutput<typeof NewOrder>): Omit<Order, 'id'> {
  const customer = CUSTOMERS[customerId - 1]
  if (!customer) throw new RangeError(`There is no customer ${customerId}.`)
  const totalCents = PRICES_IN_CENTS[item] * quantity
  return { customerId, customer, item, quantity, totalCents, status: 'pending', placedAt: new Date(), note }
}
