import { expect, test } from 'vitest'
import type { Host } from '../hosts.js'
import type { Visit } from './visitor.js'

/** For hosts whose handlers can answer without a `Response`. */
export function ownAnswers(visit: Visit, { app }: Host) {
  test("holds a lease through the host's own stream", () => visit().expectHeldThrough('/suite/own-stream'))

  test('sends plain data as JSON, after the commit', async () => {
    const { ask, notes } = visit()
    expect(await ask('/suite/data')).toEqual({})
    await notes().toEqual(['commit', 'close'])
  })

  const errors = {
    express: [['own-error', 'rollback error']],
    h3: [['own-error', 'rollback 409']],
    nuxt: [['own-error', 'rollback 409']],
  }
  test.each([['own-status', 'rollback 409'], ...(errors[app] ?? [])])('rolls back on %s', async (name, note) => {
    const { send, notes } = visit()
    expect((await send(`/suite/${name}`)).status).toBe(409)
    await notes().toEqual([note, 'close'])
  })
}
