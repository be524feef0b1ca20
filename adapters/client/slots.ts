import type { Children } from '../../src/client/table.js'
import type { Kind } from '../../src/client/table-parts.js'

/** One item or entry of a value, with its slot. An item's key is a number. */
export type Member<Slot> = [key: string | number, value: unknown, slot: Slot]

export const kindOf = (value: unknown): Kind =>
  value instanceof Blob ? 'file' : (Object.prototype.toString.call(value).slice(8, -1).toLowerCase() as Kind)

export const follow = <Slot extends object>(link: Children<Slot>['rest']): Slot =>
  typeof link === 'function' ? link() : (link ?? ({} as Slot))

export const slotAt = <Slot extends object>({ keys = {}, rest }: Children<Slot>, key: string): Slot =>
  follow(Object.hasOwn(keys, key) ? keys[key] : rest)

/** The members of an array, a set or an object. An entry that is `undefined` counts as absent. */
export function membersOf<Slot extends Children<Slot>>(value: unknown, slot: Slot): Member<Slot>[] | undefined {
  const kind = kindOf(value)
  if (kind === 'array' || kind === 'set') {
    return [...(value as unknown[])].map((item, index) => [index, item, follow(slot.places?.[index] ?? slot.items)])
  }
  if (kind !== 'object') return undefined
  const entries = value as Record<string, unknown>
  const chosen = slot.cases?.find(([tags]) => tags.includes(entries[slot.tag as string]))
  if (chosen) return membersOf(value, follow(chosen[1]))
  return Object.entries(entries)
    .filter(([, member]) => member !== undefined)
    .map(([key, member]) => [key, member, slotAt(slot, key)])
}
