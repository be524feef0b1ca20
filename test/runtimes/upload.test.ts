import { createHash, randomBytes } from 'node:crypto'
import { once } from 'node:events'
import { request } from 'node:http'
import { json } from 'node:stream/consumers'
import { fileURLToPath } from 'node:url'
import { expect, onTestFinished, test } from 'vitest'
import { start } from './hosts.js'

const MB = 1e6

// Bun and Deno get less, to keep the suite quick. It is still past the 128 MiB at which Bun would stop by itself.
test.each([
  ['node', 1000],
  ['bun', 300],
  ['deno', 300],
])(
  '%s takes %i MB through parts() to a slow consumer, and grows by less than 100 MB',
  { timeout: 120_000 },
  async (runtime, megabytes) => {
    const { url, stop } = await start(runtime, {}, fileURLToPath(new URL('entries/upload.ts', import.meta.url)))
    onTestFinished(stop)
    const headers = { 'content-type': 'multipart/form-data; boundary=cut-here-0123456789' }
    const outgoing = request(`${url}/?stall`, { method: 'POST', headers })
    const answer = once(outgoing, 'response').then(([response]) => json(response))
    const [block, hash] = [randomBytes(MB), createHash('sha1')]

    outgoing.write('--cut-here-0123456789\r\nContent-Disposition: form-data; name="file"; filename="a"\r\n\r\n')
    for (let sent = 0; sent < megabytes; sent++) {
      hash.update(block)
      if (!outgoing.write(block)) await once(outgoing, 'drain')
    }
    outgoing.end('\r\n--cut-here-0123456789--\r\n')

    const { growth, ...received } = await answer
    expect(received).toEqual({ size: megabytes * MB, hash: hash.digest('hex') })
    expect(growth).toBeLessThan(100 * MB)
  },
)
