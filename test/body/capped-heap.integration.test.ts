import { type ChildProcess, fork } from 'node:child_process'
import { afterAll, describe, expect, it } from 'vitest'
import { COSTLY } from '../fuzz/cost/costly.js'
import { HEAVY_REQUESTS } from './heavy-requests.js'

const PROCESS_MB = 600

/** One process serves all, and is replaced only if a request has killed it. */
function cappedProcess(script, heapMb) {
  let child: ChildProcess | undefined
  afterAll(() => void child?.kill())
  return (index) => {
    child ??= fork(new URL(script, import.meta.url), { execArgv: [`--max-old-space-size=${heapMb}`, '--import=tsx'] })
    return new Promise((resolve, reject) => {
      child.removeAllListeners('message').removeAllListeners('exit').once('message', resolve)
      child.once('exit', (code, signal) => {
        child = undefined
        reject(new Error(`The process ended with ${signal ?? code}.`))
      })
      child.send(index)
    })
  }
}

describe('with a heap of 96 MB', { timeout: 120_000 }, () => {
  const ask = cappedProcess('heavy-process.ts', 96)

  it.each(HEAVY_REQUESTS.map(([name, status, cause], index) => [name, status, cause, index]))(
    '%s gives %i',
    async (_, status, cause, index) => {
      const { peakMb, ...answer } = await ask(index)
      expect(answer).toEqual({ status, text: expect.stringContaining(cause) })
      expect(peakMb).toBeLessThan(PROCESS_MB)
    },
  )
})

describe('with a heap of 256 MB', { timeout: 120_000 }, () => {
  const ask = cappedProcess('../fuzz/cost/process.ts', 256)

  it.each(COSTLY.map(({ name, status }, index) => [name, status, index]))('%s gives %i', async (_, status, index) => {
    expect(await ask(index)).toMatchObject({ status })
  })
})
