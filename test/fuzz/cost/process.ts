// Answers each costly request that it is sent the index of. The test starts it with a small heap.

import { COSTLY } from './costly.js'
import { senderOf } from './measure.js'

process.on('message', async (index) => {
  const { medium, extractor, ...recipe } = COSTLY[index]
  process.send(await senderOf(medium, extractor, recipe)())
})
