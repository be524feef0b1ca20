import { strictEqual } from 'node:assert'
import { once } from 'node:events'
import { request } from 'node:http'
import { json } from 'node:stream/consumers'
import { pipeline } from 'node:stream/promises'
import { compiled, printTable, started } from './programs.js'
import { orderText } from './workloads/bodies.js'

const LINES_IN_BLOCK = 12_000

/** A gigabyte through `jsonLines` and the Node adapter, to a new server process. */
export async function linesIn(): Promise<void> {
  const { lines } = JSON.parse(orderText(LINES_IN_BLOCK)) as { lines: object[] }
  const block = Buffer.from(lines.map((line) => `${JSON.stringify(line)}\n`).join(''))
  const blocks = Array.from({ length: Math.ceil(1e9 / block.length) }, () => block)
  const { url, stop } = await started('Node', compiled('growth-lines-server'))
  try {
    const upload = request(url, { method: 'POST', headers: { 'content-type': 'application/x-ndjson' } })
    const [[response]] = await Promise.all([once(upload, 'response'), pipeline(blocks, upload)])
    const { count, seconds, growth } = (await json(response)) as Record<'count' | 'seconds' | 'growth', number>
    strictEqual(count, blocks.length * LINES_IN_BLOCK)
    printTable('1 GB of JSON Lines, on Node', [
      ['Lines', 'Seconds of CPU', 'Peak growth of the process, MB'],
      [count.toLocaleString('en'), seconds.toFixed(1), (growth / 1e6).toFixed(0)],
    ])
  } finally {
    stop()
  }
}
