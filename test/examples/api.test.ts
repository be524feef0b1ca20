import { readFileSync } from 'node:fs'
import { clientSource } from 'reqbind/openapi'
import { describe, expect, test } from 'vitest'
import { partners } from '../../examples/orders/routes/partner/index.js'
import * as schemas from '../../examples/orders/routes/partner/schemas.js'
import { ROOT } from './service.js'
import { describeApi } from './suite/index.js'

describe('on PGlite', () => describeApi(() => ''))

test("the live page's client is up to date", () => {
  expect(readFileSync(`${ROOT}/examples/orders/pages/api.ts`, 'utf8')).toBe(clientSource(partners, { schemas }))
})
