// Answers each heavy request that it is sent the index of. The test starts it with a small heap.

import { handler } from 'reqbind'
import { HEAVY_REQUESTS } from './heavy-requests.js'

async function discard(parts) {
  for await (const { stream } of parts) await stream.pipeTo(new WritableStream())
}

process.on('message', async (index) => {
  const [, , , extractor, request] = HEAVY_REQUESTS[index]
  const response = await handler({ value: extractor }, async ({ value }) => {
    if (extractor.kind === 'parts') await discard(value)
    return new Response()
  })(request())
  // Buffers lie outside the heap, so the cap alone would not notice an upload that is kept.
  process.send({ status: response.status, text: await response.text(), peakMb: process.resourceUsage().maxRSS / 1024 })
})
