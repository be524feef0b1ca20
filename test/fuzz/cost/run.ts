// npm run fuzz:cost -- [seed] [seconds of processor time] [medium...]
// Searches for the requests, inside the default limits, that cost the most processor time and memory.

import { fork } from 'node:child_process'
import { once } from 'node:events'

const HEAP_MB = 256
const HANG_MS = 120_000
/** A request is a find if it takes more than so many times a full ordinary one, and long enough to stall others. */
const MOST = { times: 4, ms: 500 }

const [seed = Date.now() % 1e9, seconds = 180] = process.argv.slice(2, 4).map(Number)
let left = seconds
const worst = {}
const finds = new Set()
let trials = 0

/** Each extractor is reported once for each kind of fault. */
function report({ medium, recipe }, what) {
  const id = `${medium} ${recipe.reader} ${what.replace(/\d+/, '')}`
  if (!finds.has(id)) console.log(`${medium}: ${what}\n  ${JSON.stringify(recipe)}`)
  finds.add(id)
}

function record(trial) {
  const { medium, status, ms, mb, times } = trial
  const most = (worst[medium] ??= { trial, mb })
  trials++
  if (ms > most.trial.ms) most.trial = trial
  most.mb = Math.max(most.mb, mb)
  if (status >= 500) report(trial, `The status is ${status}.`)
  if (times > MOST.times && ms > MOST.ms) report(trial, `It took ${ms.toFixed(0)} ms.`)
}

/** Runs a worker until it ends, hangs or runs out of memory. */
async function supervise(round) {
  const args = [seed + round, left, ...process.argv.slice(4)].map(String)
  const execArgv = [`--max-old-space-size=${HEAP_MB}`, '--import=tsx']
  const worker = fork(new URL('worker.ts', import.meta.url), args, { execArgv })
  const watchdog = setTimeout(() => worker.kill('SIGKILL'), HANG_MS)
  let current: { used: number } | undefined
  worker.on('message', (message) => {
    watchdog.refresh()
    current = message
    if (message.status) record(message)
  })
  const [code, signal] = await once(worker, 'close')
  clearTimeout(watchdog)
  left = code === 0 ? 0 : left - current?.used
  if (code === 0) return
  if (!current) throw new Error('The worker did not start.')
  report(current, signal === 'SIGKILL' ? 'It hangs.' : `The process ended with ${signal ?? code}.`)
}

console.log(`Searching for ${seconds} s of processor time with seed ${seed}.`)
for (let round = 0; left > 0; round++) await supervise(round)
for (const [medium, { trial, mb }] of Object.entries(worst)) {
  const cost = `${trial.ms.toFixed(0)} ms, ${trial.times.toFixed(1)} times an ordinary request`
  console.log(`${medium}: at most ${cost}, and ${mb.toFixed(0)} MB\n  ${JSON.stringify(trial.recipe)}`)
}
console.log(`${trials} inputs, ${finds.size} finds.`)
process.exitCode = finds.size ? 1 : 0
