// A `console` block shows commands, each after "$ ", and what they print.

import { expect } from 'vitest'
import { run } from '../package/consumer.js'

const literally = (text: string) => text.replace(/[$()*+.?[\\\]^{|}]/g, '\\$&')

/** The page may add white space to an answer, and leave out parts of it with "…". */
const patternOf = (shown: string) =>
  new RegExp(`^\\s*${literally(shown).replace(/\s+/g, '\\s*').replaceAll('…', '[^]*')}\\s*$`)

/** Runs a block's commands in a shell, with `url` as the address on localhost, and compares what they print. */
export async function expectTranscript(block: string, folder: string, url: string) {
  const exchanges = [...block.matchAll(/^\$ ((?:.*\\\n)*.*)\n((?:(?!\$ ).*\n)*)/gm)]
  expect(exchanges).not.toEqual([])
  for (const [, command, shown] of exchanges) {
    const output = await run(folder, 'bash', '-c', command.replace(/(http:\/\/)?localhost:\d+/g, url))
    // Comparing the two texts first gives a failure that is easy to read.
    expect.soft(patternOf(shown).test(output) ? shown : output, command).toBe(shown)
  }
}
