// Prints what the costly requests of the fuzzer cost now, beside a full ordinary request of the same medium.

import { COSTLY } from '../test/fuzz/cost/costly.js'
import { cheapest, ordinaryMs, senderOf } from '../test/fuzz/cost/measure.js'
import { printTable } from './programs.js'

const rows = [['Request', 'Medium', 'Status', 'CPU, ms', 'Times an ordinary one']]
for (const { name, medium, extractor, ...recipe } of COSTLY) {
  const ordinary = await ordinaryMs(medium)
  const { status, ms } = await cheapest(senderOf(medium, extractor, recipe), 3)
  rows.push([name, medium, status, ms.toFixed(0), (ms / ordinary).toFixed(1)])
}
printTable('Costly requests inside the default limits, on Node', rows)
