import { cpSync, existsSync, readdirSync, renameSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { buildSync } from 'esbuild'
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from 'vitest'
import { RANGES } from '../peers/ranges.mjs'
import { clientOf } from '../runtimes/client.js'
import { launch, type Running } from '../runtimes/process.js'
import { bodies } from '../runtimes/suite/bodies.js'
import { cleanups } from '../runtimes/suite/cleanups.js'
import { context } from '../runtimes/suite/context.js'
import { parameters } from '../runtimes/suite/parameters.js'
import { compile, install, nodeIn, onNode, pack, run, SLOW, scratchFolder } from './consumer.js'
import { runtimeExamples } from './examples.js'
import { ENTRIES, NEED_A_PEER, ROOT, read } from './manifest.js'
import { COMPANIONS, readmeExample } from './readme.js'
import { zodPrograms } from './zod.js'

const scratch = scratchFolder()
let tarball: string
beforeAll(async () => {
  tarball = await pack(join(scratch, 'project'))
}, SLOW)

/** The behaviour suite, in Hono, on the versions that the folder holds. */
function behaviour(folder: string) {
  let host: Running
  beforeAll(async () => {
    for (const name of ['app', 'entries'])
      cpSync(join(ROOT, 'test/runtimes', name), join(folder, name), { recursive: true })
    const bundling = { bundle: true, platform: 'node', format: 'esm', alias: { adapter: 'reqbind/node' } }
    buildSync({ ...bundling, absWorkingDir: folder, entryPoints: ['entries/server.ts'], outfile: 'server.mjs' })
    host = await launch([nodeIn(folder), 'server.mjs', '{}'], { cwd: folder })
  })
  afterAll(() => host?.stop())
  const client = clientOf(() => `${host.url}/hono`)
  for (const part of [parameters, bodies, context, cleanups]) part(client, 'node', 'hono')
}

/** npm picks versions by the Node that runs it, so a test of the newest could hold the oldest unseen. */
function hasVersions(folder: string, { node, peers }) {
  test('the folder has the Node and the peers that it is meant to', async () => {
    expect(await run(folder, 'node', '--version')).toMatch(new RegExp(`^v${node}\\.`))
    for (const [name, wanted] of Object.entries(peers)) {
      const { version } = JSON.parse(read(folder, 'node_modules', name, 'package.json'))
      expect(`${name} ${version}.`).toContain(`${name} ${wanted}.`)
    }
  })
}

describe('installed as the README says, on the newest Node', () => {
  const folder = onNode(RANGES.newest.node, join(scratch, 'newest'))
  const installed = join(folder, 'node_modules/reqbind')
  const importing = (name: string) =>
    run(folder, nodeIn(folder), '--input-type=module', '-e', `console.log(Object.keys(await import('${name}')).join())`)
  beforeAll(() => install(folder, tarball, ...COMPANIONS, 'zod'), SLOW)

  hasVersions(folder, RANGES.newest)
  readmeExample(folder)
  describe('behaviour', () => behaviour(folder))
  describe('zod', () => zodPrograms(folder))
  describe('examples', () => runtimeExamples(folder))

  test('holds the build alone, with nothing left of an earlier one', () => {
    expect(readdirSync(installed).sort()).toEqual(['LICENSE', 'README.md', 'dist', 'package.json'])
    expect(readdirSync(join(installed, 'dist')).sort()).toEqual(['adapters', 'src'])
  })

  const entries = ENTRIES.map(({ name }) => name).filter((name) => !NEED_A_PEER.includes(name))

  test.each(entries)('%s can be imported', async (name) => {
    expect(await importing(name)).toMatch(/^\w+/)
  })

  test.each(['hono', 'zod'])('the core loads no %s', async (name) => {
    const peer = join(folder, 'node_modules', name)
    renameSync(peer, `${peer}-away`)
    onTestFinished(() => renameSync(`${peer}-away`, peer))
    expect(await importing('reqbind')).toContain('handler')
    await expect(importing(`reqbind/${name}`)).rejects.toThrow(`Cannot find package '${name}'`)
  })

  test("no declarations but those for Node and Express need a runtime's type package", { timeout: SLOW }, async () => {
    const imports = entries.filter((name) => !/node|express/.test(name)).map((name) => `import '${name}'\n`)
    writeFileSync(join(folder, 'portable.mts'), imports.join(''))
    expect(existsSync(join(folder, 'node_modules/@types'))).toBe(false)
    expect(await compile(folder, ['portable.mts'], { types: [], skipDefaultLibCheck: true })).toEqual([])
  })
})

describe('installed as the README says, on the lowest Node', () => {
  const folder = onNode(RANGES.lowest.node, join(scratch, 'lowest-node'))
  beforeAll(() => install(folder, tarball, ...COMPANIONS, 'zod@3.24'), SLOW)

  hasVersions(folder, { node: RANGES.lowest.node, peers: { hono: '4', zod: '3.24' } })
  describe('beside a zod that is too old to use', () => readmeExample(folder))
})

describe('installed with the lowest peers', () => {
  const folder = onNode(RANGES.lowest.node, join(scratch, 'lowest'))
  const peers = { ...RANGES.lowest.peers, zod: '3.25.76' }
  beforeAll(() => install(folder, tarball, ...Object.entries(peers).map((peer) => peer.join('@'))), SLOW)

  hasVersions(folder, { ...RANGES.lowest, peers })
  readmeExample(folder)
  describe('behaviour', () => behaviour(folder))
  describe('zod', () => zodPrograms(folder))
})
