import { and, eq, gt, gte, lt, lte, ne, or, type SQL, type SQLWrapper, sql } from 'drizzle-orm'
import * as v from 'valibot'
import { Item, Status, Text, Time } from './order.js'
import { orders } from './tables.js'

const Equality = v.picklist(['eq', 'ne'])
const Ordering = v.picklist(['eq', 'ne', 'lt', 'lte', 'gt', 'gte'])

/** The field decides which operators and values make sense. */
const Comparison = v.variant('field', [
  v.strictObject({
    field: v.picklist(['id', 'customerId', 'quantity', 'totalCents']),
    op: Ordering,
    value: v.number(),
  }),
  v.strictObject({ field: v.literal('placedAt'), op: Ordering, value: Time }),
  v.strictObject({ field: v.literal('status'), op: Equality, value: Status }),
  v.strictObject({ field: v.literal('item'), op: Equality, value: Item }),
  v.strictObject({ field: v.picklist(['customer', 'note']), op: v.picklist(['eq', 'contains']), value: Text }),
])
type Comparison = v.InferOutput<typeof Comparison>

export type Where = Comparison | { and: Where[] } | { or: Where[] }

const Clauses = v.pipe(v.array(v.lazy(() => Where)), v.minLength(1))

// Strict, or a clause with both `and` and `or` would lose one of them unnoticed.
export const Where: v.GenericSchema<Where> = v.pipe(
  v.union([Comparison, v.strictObject({ and: Clauses }), v.strictObject({ or: Clauses })]),
  v.metadata({ id: 'Where' }),
)

/** Ignores case. Unlike `like`, it gives `%` and `_` no meaning. No stored text holds a NUL. */
export const contains = (whole: SQLWrapper, part: string): SQL =>
  part.includes('\0') ? sql`false` : sql`strpos(lower(${whole}::text), lower(${part})) > 0`

const OPERATORS = { eq, ne, lt, lte, gt, gte }

export function sqlOf(where: Where): SQL | undefined {
  if ('and' in where) return and(...where.and.map(sqlOf))
  if ('or' in where) return or(...where.or.map(sqlOf))
  const { field, op, value } = where
  if (op === 'contains') return contains(orders[field], value)
  // PostgreSQL would take the number for an integer, as the column is one, and fail on 1.5.
  return OPERATORS[op](orders[field], typeof value === 'number' ? sql`${value}::float8` : value)
}
