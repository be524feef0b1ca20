// Counts the lines of an upload as they arrive, answers with how much the process grew meanwhile, and stops by itself.

import { handler, jsonLines } from 'reqbind'
import { serve } from 'reqbind/node'
import { Order } from './workloads/bodies.js'

const app = handler({ lines: jsonLines(Order.entries.lines.item) }, async ({ lines }) => {
  const [before, cpu] = [process.memoryUsage.rss(), process.cpuUsage()]
  let count = 0
  for await (const line of lines) {
    if (line.isErr()) return line.error
    count++
  }
  const { user, system } = process.cpuUsage(cpu)
  return Response.json({
    count,
    seconds: (user + system) / 1e6,
    growth: process.resourceUsage().maxRSS * 1024 - before,
  })
})

console.log((await serve(app, { port: 0 })).url)
setTimeout(() => process.exit(), 280_000)
