import { strictEqual } from 'node:assert'
import { createHash, type Hash } from 'node:crypto'
import { once } from 'node:events'
import { request } from 'node:http'
import { json } from 'node:stream/consumers'
import { pipeline } from 'node:stream/promises'
import { compiled, printTable, started } from './programs.js'
import { FILE_END, FILE_START, MULTIPART, noise } from './workloads/bodies.js'

function* gigabyte(hash: Hash): Generator<string | Uint8Array> {
  const megabyte = noise(1_000_000)
  yield FILE_START
  for (let sent = 0; sent < 1000; sent++) {
    hash.update(megabyte)
    yield megabyte
  }
  yield FILE_END
}

/** A 1 GB upload through `parts()` and the Node adapter, to a new server process each time. */
export async function stream(): Promise<void> {
  const script = compiled('stream-server')
  const rows = [['Handler', 'Seconds', 'Peak growth of the process, MB']]
  for (const isSlow of [false, true]) {
    const { url, stop } = await started('Node', script)
    try {
      const hash = createHash('sha256')
      const start = performance.now()
      const upload = request(`${url}/?slow=${isSlow}`, { method: 'POST', headers: { 'content-type': MULTIPART } })
      const [[response]] = await Promise.all([once(upload, 'response'), pipeline(gigabyte(hash), upload)])
      const { sha256, growth } = (await json(response)) as { sha256: string; growth: number }
      strictEqual(sha256, hash.digest('hex'))
      rows.push([
        isSlow ? 'Hashes, and is slower than the client' : 'Hashes',
        ((performance.now() - start) / 1000).toFixed(1),
        (growth / 1e6).toFixed(0),
      ])
    } finally {
      stop()
    }
  }
  printTable('A 1 GB upload, on Node', rows)
}
