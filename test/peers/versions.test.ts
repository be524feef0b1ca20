// npm picks older versions on an older Node without a word, so each run looks at what it really has.

import { expect, test } from 'vitest'
import { MANIFEST, ROOT, read } from '../package/manifest.js'
import { RANGES } from './ranges.mjs'

const range = RANGES[process.env.REQBIND_RANGE]

const installed = (name) => JSON.parse(read(ROOT, 'node_modules', name, 'package.json')).version
const startOf = (version, wanted) => version.split('.', wanted.split('.').length).join('.')

test.runIf(range)('this run has the Node and the peers of its range', () => {
  expect(startOf(process.versions.node, range.node)).toBe(range.node)
  for (const [name, wanted] of Object.entries(range.peers)) {
    expect(`${name} ${startOf(installed(name), wanted)}`).toBe(`${name} ${wanted}`)
  }
})

test('the ranges are those that the package claims', () => {
  const { lowest, newest } = RANGES
  expect(MANIFEST.engines.node).toBe(`>=${lowest.node}`)
  expect(MANIFEST.peerDependencies.hono).toBe(`^${lowest.peers.hono} || ^${newest.peers.hono}.0.0`)
  expect(MANIFEST.peerDependencies.valibot).toBe(`^${lowest.peers.valibot}`)
})

test.each([
  ['zod-lowest', '3.25.76'],
  ['zod-4.3', '4.3'],
  ['arktype-2', '2'],
  ['arktype', '3'],
  ['effect', '4'],
])('%s is version %s', (name, wanted) => {
  expect(startOf(installed(name), wanted)).toBe(wanted)
})
