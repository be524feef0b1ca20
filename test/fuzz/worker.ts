// Runs trials until its time is up. It names each one first, so that a hang or a crash can be traced.

import { attempt, trialOf } from './trial.js'

/** Processor time, so that a busy machine raises no false alarm. */
const SLOW_MS = 2000

const [seed, first, deadline] = process.argv.slice(2).map(Number)
const tell = (line) => new Promise((written) => process.stdout.write(`${line}\n`, written))

for (let number = first; number === first || Date.now() < deadline; number++) {
  const trial = trialOf(seed, number)
  await tell(`start ${number}`)
  const before = process.cpuUsage()
  try {
    const status = await attempt(trial)
    const ms = Math.round(process.cpuUsage(before).user / 1000)
    await tell(ms > SLOW_MS ? `find It took ${ms} ms.` : `status ${status}`)
  } catch (error) {
    await tell(
      `find ${String(error?.stack ?? error)
        .split('\n', 3)
        .join(' ')}`,
    )
  }
}
