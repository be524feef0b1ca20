// Each private detail that reqbind reads is changed here as a later release might change it. That may make reqbind
// slower, or give a clear error. It must never make it wrong. A package's own source is edited as it is bundled. A
// runtime's cannot be, so there the edit is to the expression that reads it.

import { readFile } from 'node:fs/promises'
import { fileURLToPath } from 'node:url'
import { describe, expect, onTestFinished, test } from 'vitest'
import { start } from './hosts.js'
import { PATIENCE } from './process.js'
import { startSockets } from './sockets.js'

/** Fails the build if it changes nothing, as it then simulates nothing. */
function editing(filter: RegExp, ...edits) {
  let hasEdited = false
  function setup(build) {
    build.onLoad({ filter }, async ({ path }) => {
      const source = await readFile(path, 'utf8')
      const contents = edits.reduce((text, [from, to]) => text.replaceAll(from, to), source)
      hasEdited ||= contents !== source
      return { contents, loader: path.endsWith('.ts') ? 'ts' : 'js' }
    })
    build.onEnd(() => ({ errors: hasEdited ? [] : [{ text: `Nothing to edit in ${filter}.` }] }))
  }
  return { name: 'editing', setup }
}

async function started(runtime, entry, change, options = {}) {
  const host = await start(runtime, options, fileURLToPath(new URL(`entries/${entry}.ts`, import.meta.url)), [change])
  onTestFinished(host.stop)
  return async (path, init?) => {
    const response = await fetch(host.url + path, init)
    return [response.status, (await response.text()) + (response.headers.get('ratelimit') ?? '')]
  }
}

const NODE_SERVER = /node-server.dist.index\.mjs$/
const ours = (name) => new RegExp(`src.runtimes.${name}\\.[jt]s$`)

test.each([
  [
    'node-server adds a member to its tuple',
    'node',
    editing(
      NODE_SERVER,
      ['init?.status || 200,', 'init?.status || 200, "",'],
      ['cache[2]', 'cache[3]'],
      ['cache[1]', 'cache[2]'],
      ['[cacheKey][1]', '[cacheKey][2]'],
      ['[status, body, header]', '[status, , body, header]'],
    ),
  ],
  ['node-server renames its tuple', 'node', editing(NODE_SERVER, ['Symbol("cache")', 'Symbol("given")'])],
  [
    'Bun prints every body as a Blob',
    'bun',
    editing(ours('bun'), ['Bun.inspect(response)', '"\\n  bodyUsed: false,\\n  Blob"']),
  ],
  ['Bun prints no body', 'bun', editing(ours('bun'), ['Bun.inspect(response)', '""'])],
  ['Deno gives every body a text', 'deno', editing(ours('deno'), ["hidden(response, 'lazy static body')", '""'])],
  ['Deno renames its members', 'deno', editing(ours('platform'), ['=== description', '=== "other"'])],
  ['workerd gives every body a length', 'workerd', editing(ours('workerd'), [/hidden<bigint>\(.*\)/g, '1n'])],
  [
    'Node gives every body a text',
    'node',
    editing(
      /(node-server.dist.index\.mjs|src.runtimes.node\.[jt]s)$/,
      ['Symbol("cache")', 'Symbol("given")'],
      [/hidden<.*\?\.source/g, '""'],
    ),
  ],
])('if %s, a stream still holds its lease to the end', async (_, runtime, change) => {
  const send = await started(runtime, 'leases', change)
  expect(await send('/answer/text')).toEqual([200, expect.stringMatching(/^[a-f]$/)])
  expect(await send('/answer/stream')).toEqual([200, expect.stringMatching(/^[a-f]{2}$/)])
  const ledger = async () => JSON.parse((await send('/ledger'))[1])
  await expect.poll(ledger, PATIENCE).toMatchObject({ opened: 2, closed: 2, faults: [] })
})

describe('a WebSocket', () => {
  async function expectHeld(host, path) {
    const socket = await host.connect(path)
    await socket.ask('login')
    expect(await host.ledger()).toMatchObject({ leased: 1, faults: [] })
    socket.close()
    await host.allReleased()
  }

  async function startedWith(...args) {
    const host = await startSockets(...args)
    onTestFinished(host.stop)
    return host
  }

  test('holds its lease if Node no longer marks an upgrade', async () => {
    await expectHeld(
      await startedWith('node', {}, [editing(ours('node-server'), ['incoming.upgrade', 'undefined'])]),
      '/bind',
    )
  })

  test("holds its lease under Hono, or else is an error that says so, if Deno's response no longer leads to it", async () => {
    const renaming = () => [editing(ours('deno'), ['[[associated_ws]]', 'other'])]
    await expectHeld(await startedWith('deno', { own: true }, renaming()), '/bind')
    const host = await startedWith('deno', { own: true }, renaming())
    // Deno leaves a connection unanswered whose upgrade ends in an error.
    host.connect('/plain').catch(() => {})
    await expect.poll(host.output, PATIENCE).toContain('cannot see when it closes')
  })

  test.each(['/around', '/copied'])(
    'holds its lease on Deno.serve if its response is copied under %s',
    async (path) => {
      await expectHeld(await startedWith('deno', { own: true }), path)
    },
  )

  test('holds its lease on Deno.serve without an adapter, which leaves Deno.upgradeWebSocket alone', async () => {
    const host = await startedWith('deno', { own: true }, [
      editing(ours('deno'), ["Reflect.set(Deno, 'upgradeWebSocket',", 'Deno.exit(1,']),
    ])
    await expectHeld(host, '/plain')
  })
})

const posting = { method: 'POST', headers: { 'content-type': 'application/json' }, body: '7' }
const inHono = (...edits) => editing(/node_modules.hono.dist.*\.js$/, ...edits)

const UNCHANGED = {
  '/we-first': [200, '[7,7]'],
  '/hono-first': [200, '7'],
  '/thrown': [410, expect.stringContaining('"status":410')],
  '/some': [403, expect.stringContaining('"status":403')],
  '/headers': [200, 'ok9'],
  '/late/1/2': [200, '1'],
}

test.each([
  ['Hono renames its cache of bodies', inHono(['bodyCache', 'readBodies']), {}],
  [
    'Hono wraps a thrown problem, and nothing shows that it will',
    inHono(
      [
        'if (err instanceof Error && onError) {',
        'if (onError) { if (!(err instanceof Error)) err = new Error(undefined, { cause: err });',
      ],
      ['errorHandler', 'errorAnswer'],
    ),
    {},
  ],
  ["Hono's setter of c.res moves", inHono(['new Context(', 'new (class extends Context {})(']), {}],
  [
    'Hono no longer lets its route index be set',
    inHono(['routeIndex = 0;', 'at = 0; get routeIndex() { return this.at }'], [/req\.routeIndex = /g, 'req.at = ']),
    { '/late/1/2': [500, 'Read path parameters before next().'] },
  ],
  [
    "node-server's request gets a class",
    editing(NODE_SERVER, ['const requestPrototype = {', 'const requestPrototype = { constructor: Request$1,']),
    {},
  ],
])('if %s, every answer is right', async (_, change, differences) => {
  const send = await started('node', 'hono-internals', change)
  for (const [path, expected] of Object.entries({ ...UNCHANGED, ...differences })) {
    expect(await send(path, path.endsWith('first') ? posting : {}), path).toEqual(expected)
  }
})
