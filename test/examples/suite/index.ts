import { afterAll, beforeAll, describe, expect } from 'vitest'
import { type Service, startService } from '../service.js'
import { backOffice } from './api.js'
import { partners } from './partners.js'
import { uploads } from './uploads.js'

/** All that the example's API does, on one run of it. `urlOf` gives an empty database, or '' for the embedded one. */
export function describeApi(urlOf: () => string) {
  let service: Service
  beforeAll(async () => {
    service = await startService({ WEBHOOK_SECRET: 'a secret of this test', DATABASE_URL: urlOf() })
  }, 180_000)
  afterAll(async () => {
    expect(await service.stop()).toBe(0)
    expect(service.output.stderr).toBe('')
  })

  // The partners come last, since they change the orders that the others expect.
  describe('the back office', () => backOffice(() => service))
  describe('uploads', () => uploads(() => service))
  describe('partners', () => partners(() => service))
}
