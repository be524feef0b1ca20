import { expect, test } from 'vitest'
import { posting } from '../../runtimes/client.js'
import { SIGNED_IN, type Visit } from './visitor.js'

export function astroPages(visit: Visit) {
  // biome-ignore format: one case a line
  test.each([
    ['item=Tea', SIGNED_IN, 200, 'Order 7', ['save {"item":"Tea","gift":false}', 'commit', 'close']],
    ['item=T', SIGNED_IN, 400, 'Name the item in full.', ['rollback 400', 'close']],
    ['item=Tea', {}, 401, 'Unauthorized', []],
  ])("runs the manual's page for %s, %o", async (body, { headers }, status, text, expected) => {
    const { send, notes } = visit()
    const response = await send('/place', posting('application/x-www-form-urlencoded', body, headers))
    expect([response.status, await response.text()]).toEqual([status, expect.stringContaining(text)])
    await notes().toEqual(expected)
  })
}
