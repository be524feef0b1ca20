// Runs the app of the manual's page, and holds it to the answers that the page shows.

import { buildSync } from 'esbuild'
import { handler } from 'reqbind'
import { responses } from 'reqbind/zod'
import { expect, test } from 'vitest'
import * as z from 'zod'
import { get } from '../binding.js'
import { blocksOf, SAMPLES, textOf } from '../docs/pages.js'
import { ROOT } from '../package/manifest.js'

const PAGE = 'docs/responses.md'

const stdin = { contents: SAMPLES[`${PAGE}/index.ts`], loader: 'ts', resolveDir: ROOT }
const [bundle] = buildSync({ stdin, bundle: true, write: false, format: 'iife', globalName: 'page' }).outputFiles
const { app } = new Function(`${bundle.text}; return page`)()

const EXCHANGE = /^GET (\S+) +(?:Accept: (\S+) +)?(\d+) +(.*(?:\n .*)*)/gm
const exchanges = blocksOf(textOf(PAGE)).flatMap(({ code }) =>
  [...code.matchAll(EXCHANGE)].map(([, ...parts]) => parts),
)

test('the page shows some answers', () => expect(exchanges).toHaveLength(6))

test.each(exchanges)('%s', async (url, accept = '*/*', status, body) => {
  const response = await app.request(url, { headers: { accept } })
  expect([response.status, (await response.text()).trim()]).toEqual([+status, body.replaceAll(/\n +/g, '\n')])
})

test('an inverted codec sends what its codec reads', async () => {
  const day = z.codec(z.iso.date(), z.date(), {
    decode: (text) => new Date(text),
    encode: (date) => date.toISOString().slice(0, 10),
  })
  const spec = { respond: responses({ 200: z.object({ day: z.invertCodec(day) }) }) }
  const response = handler(spec, ({ respond }) => respond(200, { day: new Date(0) }))(get('/'))
  expect(await response.json()).toEqual({ day: '1970-01-01' })
})
