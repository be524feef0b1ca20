import { type } from 'arktype'
import { clientSource } from 'reqbind/openapi'
import { handler, responses } from 'reqbind/standard'
import { expect, test } from 'vitest'
import { roundTrips } from './promises.js'
import { STANDARD_LIBRARIES } from './standard-libraries.js'

roundTrips(STANDARD_LIBRARIES, 330)

test('a named schema keeps its name inside another, whose JSON Schema holds a copy of it', () => {
  const Order = type({ placed: 'Date' })
  const route = {
    method: 'GET',
    path: '/x',
    handler: handler({ respond: responses({ 200: Order.array() }) }, () => new Response()),
  }
  expect(clientSource([route], { schemas: { Order } })).toContain('200: Order[]')
})
