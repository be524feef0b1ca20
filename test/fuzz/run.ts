// npm run fuzz -- [seed] [seconds] [first trial]
// With 0 seconds it runs one trial, which repeats a find.

import { spawn } from 'node:child_process'
import { once } from 'node:events'
import { createInterface } from 'node:readline'
import { fileURLToPath } from 'node:url'
import { trialOf } from './trial.js'

const HEAP_MB = 256
const HANG_MS = 30_000
const WORKER = fileURLToPath(new URL('worker.ts', import.meta.url))

const [seed = Date.now() % 1e9, seconds = 180, first = 0] = process.argv.slice(2).map(Number)
if (![seed, seconds, first].every((number) => Number.isInteger(number) && number >= 0)) {
  console.error('Usage: npm run fuzz -- [seed] [seconds] [first trial], each a whole number.')
  process.exit(2)
}
const deadline = Date.now() + seconds * 1000
const statuses = {}
let current = first - 1
let finds = 0

function report(what) {
  const { name, reader, input } = trialOf(seed, current)
  const shown = input.length > 240 ? `${input.slice(0, 120)}…${input.slice(-120)}` : input
  finds++
  console.log(`${name}, extractor ${reader}, ${input.length} bytes: ${what}\n  ${JSON.stringify(shown)}`)
  console.log(`  npm run fuzz -- ${seed} 0 ${current}`)
}

/** Runs a worker from the next trial until it ends, hangs or runs out of memory. */
async function supervise() {
  const next = current + 1
  const args = [`--max-old-space-size=${HEAP_MB}`, '--import=tsx', WORKER, seed, next, deadline]
  const worker = spawn(process.execPath, args.map(String), { stdio: ['ignore', 'pipe', 'inherit'] })
  const closed = once(worker, 'close')
  const watchdog = setTimeout(() => worker.kill('SIGKILL'), HANG_MS)
  for await (const line of createInterface(worker.stdout)) {
    const [, kind, rest] = /^(\w+) (.*)$/s.exec(line) ?? []
    watchdog.refresh()
    if (kind === 'start') current = Number(rest)
    else if (kind === 'status') statuses[rest] = (statuses[rest] ?? 0) + 1
    else report(rest ?? line)
  }
  const [code, signal] = await closed
  clearTimeout(watchdog)
  if (current < next) throw new Error('The worker did not start.')
  if (code !== 0) report(signal === 'SIGKILL' ? 'It hangs.' : `The process ended with ${signal ?? code}.`)
}

console.log(`Fuzzing for ${seconds} s with seed ${seed}.`)
do await supervise()
while (Date.now() < deadline)
console.log(`${current + 1 - first} inputs, ${finds} finds. Statuses: ${JSON.stringify(statuses)}`)
process.exitCode = finds ? 1 : 0
