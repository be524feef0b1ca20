// Hashes an upload as it arrives, answers with how much the process grew meanwhile, and stops by itself.

import { createHash } from 'node:crypto'
import { setTimeout as sleep } from 'node:timers/promises'
import { handler, parts, query } from 'reqbind'
import { serve } from 'reqbind/node'
import * as v from 'valibot'

const app = handler({ parts: parts(), isSlow: query('slow', v.boolean()) }, async ({ parts, isSlow }) => {
  const before = process.memoryUsage.rss()
  const hash = createHash('sha256')
  let chunks = 0
  for await (const part of parts) {
    for await (const chunk of part.stream) {
      hash.update(chunk)
      if (isSlow && ++chunks % 4 === 0) await sleep(1)
    }
  }
  return Response.json({ sha256: hash.digest('hex'), growth: process.resourceUsage().maxRSS * 1024 - before })
})

console.log((await serve(app, { port: 0 })).url)
setTimeout(() => process.exit(), 180_000)
