// What was written against a released commit must keep working. Its files come from the repository's history.

import { execFileSync, fork, spawnSync } from 'node:child_process'
import { once } from 'node:events'
import { cpSync, mkdirSync, readdirSync, symlinkSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from 'vitest'
import { hasRedis, startRedis } from '../../adapters/redis-server.js'
import { filesOf } from '../../docs/pages.js'
import { compile, install, packagesFor, packBuild, pinned, run, SLOW, scratchFolder, TSX } from '../consumer.js'
import { ROOT, read } from '../manifest.js'

/** The checks that every release gets. `more` adds those of one release. */
export function describeRelease(commit: string, { pages, exampleTests, copied = [] }, more) {
  // A shallow clone has no history.
  if (spawnSync('git', ['cat-file', '-e', commit], { cwd: ROOT }).status !== 0) {
    return test.runIf(process.env.REQBIND_REQUIRE_ALL === '1')('the clone has its history', () => expect.unreachable())
  }

  const scratch = scratchFolder()
  /** The released tree, where `reqbind` is its own source. */
  const released = join(scratch, 'released')
  /** Its example and tests, where `reqbind` is this build. */
  const upgraded = join(scratch, 'upgraded')

  const textOf = (page: string) => execFileSync('git', ['show', `${commit}:${page}`], { cwd: ROOT, encoding: 'utf8' })
  const programs = Object.fromEntries(
    pages.flatMap((page) => Object.entries(filesOf(textOf(page))).map(([file, code]) => [`${page}/${file}`, code])),
  )
  const filesIn = (folder: string) =>
    readdirSync(join(upgraded, folder), { recursive: true })
      .filter((name) => name.endsWith('.ts'))
      .map((name) => join(folder, name))

  describe(`against this build, what commit ${commit} released`, { timeout: SLOW }, () => {
    let redis: Awaited<ReturnType<typeof startRedis>>

    beforeAll(async () => {
      mkdirSync(released)
      await run(ROOT, 'git', 'archive', '--output', `${released}.tar`, commit)
      await run(released, 'tar', '-xf', `${released}.tar`)
      symlinkSync(join(ROOT, 'node_modules'), join(released, 'node_modules'), 'junction')

      for (const path of ['examples', 'test/examples', 'test/adapters', 'test/types', 'LICENSE', ...copied])
        cpSync(join(released, path), join(upgraded, path), { recursive: true })
      const typeTests = filesIn('test').filter((file) => file.endsWith('.test-d.ts'))
      const sources = [...filesIn('examples'), ...filesIn('test/examples'), ...typeTests].map((file) =>
        read(upgraded, file),
      )
      const needed = packagesFor([...sources, ...Object.values(programs)])
      const unseen = ['tsx', 'ioredis', 'datatables.net-dt', 'swagger-ui-dist'].map(pinned)
      await install(upgraded, await packBuild(join(scratch, 'build')), ...needed, ...unseen)
      const { start } = JSON.parse(read(released, 'package.json')).scripts
      await run(upgraded, 'npm', 'pkg', 'set', `scripts.start=${start}`)
      if (hasRedis) redis = await startRedis()
    }, SLOW)
    afterAll(() => redis?.stop())

    test('its example, its tests of types and the programs of its manual compile', async () => {
      for (const [file, code] of Object.entries(programs)) {
        mkdirSync(join(upgraded, file, '..'), { recursive: true })
        writeFileSync(join(upgraded, file), code)
      }
      const typeTests = filesIn('test').filter((file) => file.endsWith('.test-d.ts'))
      for (const file of typeTests)
        writeFileSync(
          join(upgraded, file),
          read(upgraded, file).replace('../../adapters/hono/types.js', 'reqbind/hono'),
        )
      const { paths, noUnusedLocals, ...options } = JSON.parse(read(released, 'tsconfig.json')).compilerOptions
      expect(
        await compile(upgraded, [...Object.keys(programs), ...filesIn('examples'), ...typeTests], options),
      ).toEqual([])
    })

    test('its example passes its own tests', async () => {
      const files = exampleTests.map((name) => `test/examples/${name}.test.ts`)
      const options = ['--reporter=dot', '--no-color', '--testTimeout=60000', '--hookTimeout=60000']
      const output = await run(
        upgraded,
        process.execPath,
        'node_modules/vitest/vitest.mjs',
        'run',
        ...files,
        ...options,
      )
      expect(output).toMatch(new RegExp(`Test Files +${files.length} passed`))
    })

    test.skipIf(!hasRedis)('its redisPool shares one pool with this one', async () => {
      const options = { name: 'both', leaseMs: 3000, timeoutMs: 20_000, waitMs: 60_000 }
      async function start(cwd: string, library: string) {
        const settings = JSON.stringify({ library, port: redis.port, items: ['a', 'b'], options })
        const child = fork(join(cwd, 'test/adapters/redis-process.ts'), [settings], { cwd, execArgv: TSX.slice(1) })
        onTestFinished(() => void child.kill('SIGKILL'))
        return (await once(child, 'message'))[0]
      }
      const urls = await Promise.all([start(released, 'node-redis'), start(upgraded, 'ioredis')])

      /** Each answer is a login, and the number of sessions that it had at that moment. */
      async function load(...servers: string[]) {
        const texts = Array.from({ length: 60 }, async (_, n) => (await fetch(servers[n % servers.length])).text())
        return [...new Set(await Promise.all(texts))].sort()
      }
      expect(await load(...urls)).toEqual(['a:1', 'b:1'])

      for (const [holder, other] of [urls, urls.toReversed()]) {
        const held = await fetch(`${holder}/?hold`)
        expect(await load(other)).toEqual([held.headers.get('x-login') === 'a' ? 'b:1' : 'a:1'])
        await held.body.cancel()
      }
    })

    more({ upgraded, programs, textOf, redisPort: () => redis?.port })
  })
}
