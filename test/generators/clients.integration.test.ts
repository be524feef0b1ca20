// What a generated client is given must reach the handler as the same value, or be refused.

import { mkdtemp, rm, writeFile } from 'node:fs/promises'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { isDeepStrictEqual } from 'node:util'
import { Hono } from 'hono'
import { route } from 'reqbind/hono'
import { serve } from 'reqbind/node'
import { describe } from 'reqbind/openapi'
import { afterAll, beforeAll, expect, test } from 'vitest'
import { documentOf } from '../openapi/documents.js'
import { CASES } from './cases.js'
import { heyApi, openapiFetch, orval, serializersIn } from './clients.js'

const idOf = (name: string) => `send${name[0].toUpperCase()}${name.slice(1)}`

const received = new Map<string, unknown>()
const app = new Hono()
for (const [name, { extractor, path }] of Object.entries(CASES)) {
  const keep = route({ value: extractor }, ({ value }, c) => {
    received.set(name, value)
    return c.body(null, 204)
  })
  app.post(`/${idOf(name)}${path ? '/:id' : ''}`, describe({ operationId: idOf(name) }), keep)
}

let server: Awaited<ReturnType<typeof serve>>
let folder: string
let document: object

beforeAll(async () => {
  server = await serve(app, { port: 0, hostname: '127.0.0.1' })
  folder = await mkdtemp(join(tmpdir(), 'reqbind-clients-'))
  document = await documentOf(app)
  await writeFile(join(folder, 'openapi.json'), JSON.stringify(document))
})
afterAll(() => Promise.all([server.close(), rm(folder, { recursive: true })]))

async function comparable(value) {
  if (value instanceof File) return [value.name, value.type, await value.text()]
  if (value?.constructor !== Object && !Array.isArray(value)) return value
  const entries = Object.entries(value).map(async ([key, each]) => [key, await comparable(each)])
  return Object.fromEntries(await Promise.all(entries))
}

/** The cases that did not arrive as they were sent: `refused`, or else what the handler got. */
async function missesOf(send) {
  received.clear()
  const misses = {}
  for (const [name, each] of Object.entries(CASES)) {
    await (async () => send(idOf(name), each))().catch(() => {})
    const [got, expected] = await Promise.all([received.get(name), each.expected].map(comparable))
    if (!received.has(name)) misses[name] = 'refused'
    else if (!isDeepStrictEqual(got, expected)) misses[name] = { got }
  }
  return misses
}

const refused = (names: string) => Object.fromEntries(names.split(/\s+/).map((name) => [name, 'refused']))
const NULL_IN_FORMS = { urlencodedNull: { got: { text: 'x' } }, multipartNull: { got: { text: 'x' } } }
const NULL_IN_QUERIES = { nullNumber: 'refused', optionalNull: { got: undefined } }

// The manual lists each of these misses.
test.each([
  ['hey-api', heyApi, { ...refused('listOfObjects recordOfLists'), ...NULL_IN_QUERIES, ...NULL_IN_FORMS }],
  [
    'orval',
    orval,
    { ...refused('dateObject listOfObjects recordOfLists jsonOrForm anyForm segment'), ...NULL_IN_FORMS },
  ],
  [
    'openapi-fetch',
    openapiFetch,
    {
      ...refused('dateObject listOfObjects recordOfLists anyForm urlencoded urlencodedNull urlencodedNested'),
      ...refused('multipart multipartNull multipartNested file files'),
      ...NULL_IN_QUERIES,
    },
  ],
])(
  "%s misses what the manual says, and nothing with the manual's settings",
  async (_, connect, expected) => {
    const place = { folder, document, baseUrl: new URL(server.url).origin, ...(await serializersIn(folder)) }
    expect.soft(await missesOf(await connect(place, false))).toEqual(expected)
    expect(await missesOf(await connect(place, true))).toEqual({})
  },
  120_000,
)
