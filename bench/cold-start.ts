// The time from a new isolate in workerd to its first answer, for an app of 100 routes.

import { deepStrictEqual } from 'node:assert'
import { createRequire } from 'node:module'
import { gzipSync } from 'node:zlib'
import { buildSync } from 'esbuild'
import { interleave } from './measure.js'
import { fromRoot, printTable } from './programs.js'

const ROUNDS = 60
const CONTENDERS = {
  reqbind: 'reqbind',
  '@hono/valibot-validator': 'validator',
  'valibot with qs': 'qs',
  oRPC: 'orpc',
  '@hono/zod-openapi': 'zod-openapi',
  'Hono, unchecked': 'unchecked',
}
const COMPATIBILITY_DATE = '2026-04-01'

/**
 * Loads the named worker into a new isolate for each request, and passes the request on. workerd itself keeps running,
 * as it does on Cloudflare, so the start of its process is no part of the time.
 */
const LOADER = `export default {
  fetch(request, env) {
    const modules = { 'worker.js': env[request.headers.get('x-worker')] }
    const code = { compatibilityDate: '${COMPATIBILITY_DATE}', mainModule: 'worker.js', modules, globalOutbound: null }
    return env.LOADER.get(crypto.randomUUID(), () => code).getEntrypoint().fetch(request)
  },
}`

const EMPTY = 'export default { fetch: () => Response.json({}) }'

/** Minified, as for deployment. */
function bundled(name: string): string {
  const entryPoints = [fromRoot(`bench/cold-apps/${name}.ts`)]
  const options = { entryPoints, bundle: true, minify: true, format: 'esm', tsconfigRaw: {} } as const
  return buildSync({ ...options, write: false }).outputFiles[0]?.text ?? ''
}

export async function coldStart(): Promise<void> {
  const { Miniflare } = createRequire(fromRoot('test/runtimes/'))('miniflare')
  const workers = Object.fromEntries(Object.values(CONTENDERS).map((name) => [name, bundled(name)]))
  const miniflare = new Miniflare({
    modules: true,
    script: LOADER,
    compatibilityDate: COMPATIBILITY_DATE,
    workerLoaders: { LOADER: {} },
    bindings: { ...workers, empty: EMPTY },
    cf: false,
    host: '127.0.0.1',
    port: 0,
  })
  try {
    const url = new URL('/things24?q=shoes&limit=20&ids=1&ids=2&active=true', await miniflare.ready)
    const timing = (worker: string, expected: object) => async (): Promise<number> => {
      const start = performance.now()
      const answer = await (await fetch(url, { headers: { 'x-worker': worker, 'x-tenant': 'acme' } })).json()
      const ms = performance.now() - start
      deepStrictEqual(answer, expected, `${worker} answers ${JSON.stringify(answer)}`)
      return ms
    }
    const values = { q: 'shoes', limit: 20, ids: [1, 2], active: true, tenant: 'acme' }
    const runs = Object.fromEntries(Object.keys(workers).map((name) => [name, timing(name, values)]))
    const times = await interleave({ ...runs, empty: timing('empty', {}) }, ROUNDS)

    const own = (name: string): number => (times[name] as number) - (times.empty as number)
    printTable(`Cold start of 100 routes in workerd, less the ${times.empty?.toFixed(1)} ms of an empty worker`, [
      ['App', 'kB, gzipped', 'ms to the first answer', "Times the validator's"],
      ...Object.entries(CONTENDERS).map(([title, name]) => [
        title,
        (gzipSync(workers[name] as string, { level: 9 }).length / 1000).toFixed(1),
        own(name).toFixed(1),
        (own(name) / own('validator')).toFixed(2),
      ]),
    ])
  } finally {
    await miniflare.dispose()
  }
}
