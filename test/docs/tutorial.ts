// Follows the guide and the recipes as a reader would, in an empty folder, with the packed package.

import { appendFileSync, mkdirSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { afterAll, beforeAll, describe, expect, test } from 'vitest'
import { findProgram } from '../examples/programs.js'
import { onNode, packBuild, run, SLOW, scratchFolder, tsxIn } from '../package/consumer.js'
import { start } from '../runtimes/hosts.js'
import { launch, type Running } from '../runtimes/process.js'
import { blocksOf, filesOf } from './pages.js'
import { expectTranscript } from './transcript.js'

/** `textOf` gives a page, of today's manual or of a released one. */
export function followTutorial(node: string, textOf: (page: string) => string) {
  const scratch = scratchFolder()
  const folder = onNode(node, join(scratch, 'bookshop'))
  let tarball: string
  let server: Running | undefined

  /** The parts of a page that have code, by their headings. */
  const sectionsOf = (page: string) =>
    textOf(page)
      .split(/^## /m)
      .map((text) => ({ title: text.split('\n')[0], blocks: blocksOf(text) }))
      .filter(({ blocks }) => blocks.length)

  async function stopServer() {
    await server?.stop()
    server = undefined
  }

  const startServer = () => launch([...tsxIn(folder), 'server.ts'], { cwd: folder, env: { PORT: '0' } })

  /** Does what a `sh` block says. The commands that keep running, or that need an account, have stand-ins. */
  async function runCommands(commands: string) {
    if (commands.startsWith('npx tsx watch server.ts')) server = await startServer()
    else if (commands.startsWith('npx wrangler dev')) server = await start('workerd', {}, join(folder, 'worker.ts'))
    else if (!commands.includes('wrangler'))
      await run(folder, 'bash', '-ec', commands.replace('install reqbind', `install ${tarball}`))
  }

  describe.skipIf(!findProgram('curl'))(`in an empty folder, on Node ${node}`, { timeout: SLOW }, () => {
    beforeAll(async () => {
      mkdirSync(folder)
      tarball = await packBuild(join(scratch, 'build'))
    }, SLOW)
    afterAll(stopServer)

    test.each(sectionsOf('docs/guide.md'))('the guide: $title', async ({ blocks }) => {
      for (const { language, file, code } of blocks) {
        if (language === 'sh') await runCommands(code)
        if (file) {
          // The watcher restarts the server when a file is saved.
          await stopServer()
          appendFileSync(join(folder, file), `${code}\n`)
        }
        if (language === 'console') await expectTranscript(code, folder, (server ??= await startServer()).url)
      }
    })

    describe('the recipes', () => {
      beforeAll(async () => {
        await stopServer()
        for (const { language, code } of sectionsOf('docs/recipes.md')[0].blocks)
          if (language === 'sh') await runCommands(code)
        writeFileSync(
          join(folder, 'server.ts'),
          blocksOf(textOf('docs/guide.md')).find(({ file }) => file === 'server.ts').code,
        )
        writeFileSync(join(folder, 'app.ts'), filesOf(textOf('docs/recipes.md'))['index.ts'])
        server = await startServer()
      }, SLOW)

      test.each(sectionsOf('docs/recipes.md').slice(1))('$title', async ({ blocks }) => {
        expect(blocks.map(({ language }) => language)).toEqual(['ts', 'console'])
        await expectTranscript(blocks[1].code, folder, server.url)
      })
    })
  })
}
