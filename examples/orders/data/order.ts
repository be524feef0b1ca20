import * as v from 'valibot'

// PostgreSQL cannot hold every number, text and date. What it would fail on gets a 400 instead.
export const Id = v.pipe(v.number(), v.integer(), v.minValue(1), v.maxValue(2 ** 31 - 1))
export const Text = v.pipe(v.string(), v.excludes('\0', 'Expected text with no NUL character.'))
export const Time = v.pipe(v.date(), v.minValue(new Date('1000-01-01')), v.maxValue(new Date('9999-12-31')))

export const Note = v.pipe(Text, v.maxLength(200))
export const Quantity = v.pipe(v.number(), v.integer(), v.minValue(1), v.maxValue(99))

export const OrderId = v.pipe(Id, v.description('The number of an order.'), v.examples([7]))

/** Branded, so that an order's id or a quantity cannot be passed in its place. */
export const CustomerId = v.pipe(Id, v.description('The number of a customer.'), v.brand('CustomerId'))
export type CustomerId = v.InferOutput<typeof CustomerId>

export const Tenant = v.picklist(['acme', 'globex'])
export type Tenant = v.InferOutput<typeof Tenant>

export const Status = v.picklist(['pending', 'paid', 'shipped', 'cancelled'])
export const Item = v.picklist(['chair', 'desk', 'kettle', 'lamp', 'rug', 'shelf'])

export const Order = v.object({
  id: OrderId,
  customerId: CustomerId,
  customer: v.string(),
  item: Item,
  quantity: v.number(),
  totalCents: v.number(),
  status: Status,
  placedAt: v.date(),
  note: v.string(),
})
export type Order = v.InferOutput<typeof Order>

export const ORDER_FIELDS = v.keyof(Order).options
