import * as v from 'valibot'
import { KnownCustomer } from './catalogue.js'
import { Item, Note, Quantity, Tenant, Text, Time } from './order.js'

export const Service = v.picklist(['assembly', 'insurance', 'recycling'])

const Line = v.object({ item: Item, quantity: Quantity })

const DAY = 86_400_000

/** The "new order" form. Its messages are in views/wording.ts. */
export const Purchase = v.object({
  tenant: Tenant,
  customerId: KnownCustomer,
  reference: v.pipe(Text, v.trim(), v.nonEmpty(), v.maxLength(40)),
  deliverBy: v.pipe(
    Time,
    v.check((day) => +day + DAY > Date.now()),
  ),
  // A row that is left blank is `undefined`, so the others keep their numbers in the messages.
  lines: v.pipe(
    v.array(v.optional(Line)),
    v.check((rows) => rows.some(Boolean)),
    v.transform((rows) => rows.filter((row) => row !== undefined)),
  ),
  // A browser sends nothing for an empty multi-select or an unticked box. These become `[]` and `false`.
  services: v.array(Service),
  gift: v.boolean(),
  note: v.optional(Note, ''),
  attachment: v.optional(v.pipe(v.file(), v.maxSize(2_000_000))),
})
export type Purchase = v.InferOutput<typeof Purchase>
