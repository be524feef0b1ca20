import { expect, test } from 'vitest'
import { chunked, posting, refused } from '../../runtimes/client.js'
import type { Host } from '../hosts.js'
import type { Visit } from './visitor.js'

/** For hosts where reqbind itself may read Node's request, or pace its response. */
export function nodeBodies(visit: Visit, { app, major }: Host) {
  test('shares a body with a route that ran as middleware', async () => {
    expect(await visit().ask('/chained', posting('application/json', '{"n":1}'))).toEqual({ body: { n: 1 } })
  })

  // h3 2 reads the body itself, and leaves the connection stalled.
  test.skipIf(app === 'h3' && major === 2)(
    'refuses a long body of unknown length, and serves the next request',
    async () => {
      const { ask } = visit()
      const long = posting('application/ld+json', chunked(`"${'a'.repeat(300_000)}"`))
      expect(await ask('/suite/small', long)).toEqual(refused(413, 'body  too_large'))
      expect(await ask('/suite/small', posting('application/ld+json', '1'))).toEqual({ body: 1 })
    },
  )

  test('reads a stream no faster than the client, and cancels it when that leaves', async () => {
    const [{ send, notes }, client] = [visit(), new AbortController()]
    await send('/suite/flood', { signal: client.signal })
    await notes().toEqual([])
    client.abort()
    await notes().toEqual(['cancelled'])
  })

  test('cuts the connection when a stream fails', async () => {
    const body = visit()
      .send('/suite/broken')
      .then((response) => response.text())
    await expect(body).rejects.toThrow()
  })

  if (app === 'express') {
    test("leaves the host's globals alone", async () => expect(await visit().ask('/globals')).toEqual({ isSame: true }))
  }
}

export function nuxt(visit: Visit) {
  test("leaves the app's other routes working", async () =>
    expect(await visit().ask('/plain')).toEqual({ plain: true }))

  test("reads a body that h3's readBody has taken", async () => {
    expect(await visit().ask('/taken', posting('application/json', '{"n":1}'))).toEqual({ body: { n: 1 } })
  })

  test("answers the server's own $fetch", async () => {
    expect(await visit().ask('/inner')).toEqual([{ body: { n: 1, at: '2020-01-02T00:00:00.000Z' } }, 400])
  })
}
