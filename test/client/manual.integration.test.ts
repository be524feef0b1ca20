import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { expect, onTestFinished, test } from 'vitest'
import { filesOf, textOf } from '../docs/pages.js'
import { run, TSX } from '../package/consumer.js'
import { ROOT, read } from '../package/manifest.js'

test("the manual's script writes the file that it shows, and its tests pass", async () => {
  // Inside the package, so that `reqbind` resolves.
  mkdirSync(join(ROOT, 'test/client/.build'), { recursive: true })
  const folder = mkdtempSync(join(ROOT, 'test/client/.build/manual-'))
  onTestFinished(() => rmSync(folder, { recursive: true }))
  const { 'api.ts': shown, ...files } = filesOf(textOf('docs/client.md'))
  for (const [name, code] of Object.entries(files)) writeFileSync(join(folder, name), code)

  const [node, ...flags] = TSX
  await run(folder, node, ...flags, 'write-client.ts')
  expect(read(folder, 'api.ts')).toBe(shown.trimStart())
  expect(await run(folder, node, ...flags, '--test-reporter=tap', 'api.test.ts')).toContain('# pass 2')
}, 120_000)
