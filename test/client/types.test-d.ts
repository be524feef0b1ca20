import type { ProblemBody } from 'reqbind'
import type { Problem } from 'reqbind/client'
import { expectTypeOf, test } from 'vitest'
import type { place } from './calls.js'
import type { Order } from './generated/shop.js'

test('a call gives a union by status', () => {
  expectTypeOf<Extract<Awaited<ReturnType<typeof place>>, { ok: true }>['data']>().toEqualTypeOf<Order>()
})

test("the client's problem is the server's", () => {
  expectTypeOf<Problem>().toExtend<ProblemBody>()
  expectTypeOf<NonNullable<ProblemBody['errors']>>().toExtend<Problem['errors']>()
})
