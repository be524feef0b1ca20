import { setTimeout as sleep } from 'node:timers/promises'
import { setFlagsFromString } from 'node:v8'
import { runInNewContext } from 'node:vm'
import { serve } from 'reqbind/node'
import { expect, onTestFinished, test } from 'vitest'
import { connect } from './generated/shop.js'
import { shop } from './shop.js'

test('a signal still aborts a stream after garbage has been collected', async () => {
  const server = await serve(shop, { port: 0, hostname: '127.0.0.1' })
  onTestFinished(() => server.close())
  setFlagsFromString('--expose-gc')
  const leaving = new AbortController()
  const { data: events } = await connect(server.url).get('/orders/feed', {}, { signal: leaving.signal })

  async function read() {
    for await (const { event } of events) {
      if (event !== 'cancelled') continue
      // A weak reference lasts until the end of the task.
      await sleep(0)
      runInNewContext('gc')()
      leaving.abort()
    }
  }
  await expect(read()).rejects.toThrow('aborted')
})
