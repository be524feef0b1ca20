import type { Page, SortKey } from 'reqbind'
import type { Order } from './order.js'

type Value = Order[keyof Order]

const alphabet = new Intl.Collator('en')

/** Negative, zero or positive, for two values of one field. */
export function compare(a: Value, b: Value): number {
  return typeof a === 'string' ? alphabet.compare(a, String(b)) : Number(a) - Number(b)
}

/** Sorts and then cuts out one page. Ties stay in the order of their ids, so pages never overlap. */
export function pageOf(orders: Order[], keys: SortKey<keyof Order>[], { offset, limit }: Page): Order[] {
  function byKeys(a: Order, b: Order): number {
    for (const { field, direction } of keys) {
      const difference = compare(a[field], b[field])
      if (difference) return direction === 'asc' ? difference : -difference
    }
    return a.id - b.id
  }
  return [...orders].sort(byKeys).slice(offset, offset + limit)
}

export function includesText(whole: string, part: string): boolean {
  return whole.toLowerCase().includes(part.toLowerCase())
}
