import { writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { buildSync } from 'esbuild'
import { expect, test } from 'vitest'
import { compile, nodeIn, run, SLOW } from './consumer.js'

/** Every zod of the peer range has zod 4 under `zod/v4`. */
const PROGRAM = `import { handler, query } from 'reqbind/zod'
import * as z from 'zod/v4'

export const spec = { ids: query('id', z.array(z.int())), since: query('since', z.date()) }
export const listOf = <S extends z.ZodType>(item: S) => query('id', z.array(item))

const app = handler(spec, ({ ids, since }) => Response.json([ids[0]?.toFixed(1), since.getUTCFullYear()]))
const good = await app(new Request('http://localhost/?id=1,2&since=2030-01-31'))
const bad = await app(new Request('http://localhost/?id=1,x&since=2030-01-31'))
console.log(JSON.stringify([await good.json(), (await bad.json()).errors]))
`

/** It takes no name from reqbind/zod, so it works only if the bundler keeps that import for its effect. */
const EFFECT_ALONE = `import 'reqbind/zod'
import { handler } from 'reqbind'
import { env } from 'reqbind/edge'
import * as z from 'zod/v4'

const app = handler({ limit: env('LIMIT', z.int()) }, (values) => Response.json(values))
console.log(await (await app(new Request('http://localhost/'), { LIMIT: '5' })).text())
`

/** Uses reqbind/zod with the zod that the folder holds. */
export function zodPrograms(folder: string) {
  async function bundleAndRun(contents: string) {
    const stdin = { contents, resolveDir: folder, loader: 'ts' } as const
    buildSync({ stdin, outfile: join(folder, 'bundle.mjs'), bundle: true, minify: true, format: 'esm' })
    return JSON.parse(await run(folder, nodeIn(folder), 'bundle.mjs'))
  }

  test('a program binds, when bundled and minified', async () => {
    const issue = { in: 'query', name: 'id[1]', code: 'invalid', detail: 'Expected a number.' }
    expect(await bundleAndRun(PROGRAM)).toEqual([['1.0', 2030], [issue]])
  })

  test('it compiles, with declarations', { timeout: SLOW }, async () => {
    writeFileSync(join(folder, 'with-zod.mts'), PROGRAM)
    expect(await compile(folder, ['with-zod.mts'], { declaration: true, skipLibCheck: true, types: [] })).toEqual([])
  })

  test('a bundler keeps a bare import of the entry', async () => {
    expect(await bundleAndRun(EFFECT_ALONE)).toEqual({ limit: 5 })
  })
}
