// Hashes an upload as it arrives, and tells how far the process grew. `?stall` makes it a slow consumer.

import { createHash } from 'node:crypto'
import process from 'node:process'
import { serve } from 'adapter'
import { handler, parts, query } from 'reqbind'
import * as v from 'valibot'
import { sleep } from '../app/journal.js'

const STALL_EVERY_BYTES = 250e6

const upload = handler({ parts: parts(), stall: query('stall', v.optional(v.boolean())) }, async ({ parts, stall }) => {
  const before = process.memoryUsage.rss()
  const hash = createHash('sha1')
  let [size, peak, nextStall] = [0, before, 0]
  for await (const part of parts) {
    for await (const chunk of part.stream) {
      if (stall && size >= nextStall) {
        nextStall += STALL_EVERY_BYTES
        await sleep(500)
      }
      hash.update(chunk)
      size += chunk.length
      peak = Math.max(peak, process.memoryUsage.rss())
    }
  }
  return Response.json({ size, hash: hash.digest('hex'), growth: peak - before })
})

console.log((await serve(upload, { port: 0 })).url)
process.stdin.resume().on('end', () => process.exit())
