// Type-checks one app of 100 routes, with a typed call of each, on reqbind and on its peers.
// It checks against the built declarations, as a user's project does: `npm run build && node bench/types.mjs [rounds]`.

import { execFileSync } from 'node:child_process'
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { fileURLToPath, pathToFileURL } from 'node:url'
import { clientSource } from 'reqbind/openapi'

const ROUTES = 100
const ROUNDS = Number(process.argv[2] ?? 5)
const root = fileURLToPath(new URL('..', import.meta.url))

// Each route has schemas of its own, or the checker would answer 99 of them from its cache.
const sourcesOf = (n, Count) => ({
  query: `v.object({ q${n}: v.string(), limit: v.optional(${Count}), status: v.picklist(['open', 'paid${n}']) })`,
  header: `v.object({ 'x-tenant${n}': v.string() })`,
  json: `v.object({ item${n}: v.string(), lines: v.array(v.object({ sku${n}: v.string(), count: v.number() })) })`,
})

function specOf(n, more = '') {
  const sources = Object.entries(sourcesOf(n, 'v.number()'))
  return `{ ${sources.map(([source, schema]) => `${source}: ${source}(${schema})`).join(', ')}${more} }`
}

function validatorsOf(n) {
  const sources = Object.entries(sourcesOf(n, 'v.pipe(v.string(), v.toNumber())'))
  return sources.map(([source, schema]) => `vValidator('${source}', ${schema})`).join(', ')
}

const bodyOf = (n, read) =>
  `{ q${n}: ${read('query')}.q${n}, tenant: ${read('header')}['x-tenant${n}'], lines: ${read('json')}.lines }`

const reply = (n, read) => `c.json(${bodyOf(n, read)}, 200)`

/** The same schemas serve both libraries, whose functions have nearly the same names. */
const inZod = (schema) => schema.replaceAll('v.picklist', 'v.enum').replace(/\bv\./g, 'z.')

const resultOf = (n) =>
  `v.object({ q${n}: v.string(), tenant: v.string(), lines: v.array(v.object({ sku${n}: v.string(), count: v.number() })) })`

function zodRouteOf(n) {
  const { query, header, json } = sourcesOf(n, 'v.coerce.number()')
  const content = (schema) => `content: { 'application/json': { schema: ${schema} } }`
  return inZod(`createRoute({ method: 'post', path: '/r${n}',
    request: { query: ${query}, headers: ${header}, body: { required: true, ${content(json)} } },
    responses: { 200: { description: 'Found.', ${content(resultOf(n))} }, 404: { description: 'Gone.' } } })`)
}

const VALIBOT = "import { Hono } from 'hono'\nimport * as v from 'valibot'"
const REQBIND = `${VALIBOT}
import { header, json, query, responses } from 'reqbind'
import { bind, route } from 'reqbind/hono'`

const valid = (source) => `c.req.valid('${source}')`
const bound = (source) => `values.${source}`

const respondOf = (n) => `, respond: responses({ 200: ${resultOf(n)}, 404: 'Gone.' })`

const APPS = {
  '@hono/valibot-validator': {
    imports: `${VALIBOT}\nimport { vValidator } from '@hono/valibot-validator'`,
    route: (n) => `post('/r${n}', ${validatorsOf(n)}, (c) => ${reply(n, valid)})`,
  },
  'reqbind, bind': {
    imports: REQBIND,
    route: (n) => `post('/r${n}', bind(${specOf(n)}), (c) => ${reply(n, (source) => `c.var.${source}`)})`,
  },
  'reqbind, route': {
    imports: REQBIND,
    route: (n) => `post('/r${n}', route(${specOf(n)}, (values, c) => ${reply(n, bound)}))`,
  },
  'reqbind, route with responses': {
    imports: REQBIND,
    route: (n) =>
      `post('/r${n}', route(${specOf(n, respondOf(n))}, (values) => values.respond(200, ${bodyOf(n, bound)})))`,
  },
  '@hono/zod-openapi, with responses': {
    imports: "import { createRoute, OpenAPIHono as Hono, z } from '@hono/zod-openapi'",
    route: (n) => `openapi(${zodRouteOf(n)}, (c) => ${reply(n, valid)})`,
  },
}

const callOf = (n) => `export async function call${n}(): Promise<string | undefined> {
  const response = await client.r${n}.$post({
    query: { q${n}: 'a', status: 'open' }, header: { 'x-tenant${n}': 't' }, json: { item${n}: 'i', lines: [] } })
  return response.status === 200 ? (await response.json()).q${n} : undefined
}`

const generatedCallOf = (n) => `export async function call${n}(): Promise<string | undefined> {
  const result = await client.post('/r${n}', {
    query: { q${n}: 'a', status: 'open' }, headers: { 'x-tenant${n}': 't' }, body: { item${n}: 'i', lines: [] } })
  return result.status === 200 ? result.data.q${n} : undefined
}`

const each = (line) => Array.from({ length: ROUTES }, (_, n) => line(n)).join('\n')

const appOf = ({ imports, route }) => `${imports}\nexport const app = new Hono()\n${each((n) => `  .${route(n)}`)}`

const programOf = (app) => `import { hc } from 'hono/client'
${appOf(app)}
const client = hc<typeof app>('/')
${each(callOf)}`

/** The same calls through a generated file. A page that uses one does not import the app. */
async function generatedProgram(folder) {
  const [server, file] = [join(folder, 'server.mjs'), join(folder, 'generated.ts')]
  writeFileSync(server, appOf(APPS['reqbind, route with responses']))
  const { app } = await import(pathToFileURL(server))
  writeFileSync(file, `${clientSource(app)}\nconst client = connect('/')\n${each(generatedCallOf)}`)
  return { name: 'reqbind/client, in the place of hc', file, runs: [] }
}

/** A type error makes tsc fail, and the benchmark with it. */
function check(file) {
  const options =
    '--noEmit --strict --skipLibCheck --module nodenext --target es2022 --types node --extendedDiagnostics'
  const tsc = join(root, 'node_modules/typescript/bin/tsc')
  const report = execFileSync(process.execPath, [tsc, ...options.split(' '), file], { cwd: root, encoding: 'utf8' })
  const figure = (name) => Number(new RegExp(`^${name}: +([\\d.]+)`, 'm').exec(report)[1])
  return { seconds: figure('Check time'), instantiations: figure('Instantiations'), kilobytes: figure('Memory used') }
}

const median = (numbers) => numbers.toSorted((a, b) => a - b)[numbers.length >> 1]

// Inside the package, so that `reqbind` resolves through its own exports.
const folder = mkdtempSync(join(root, 'bench/.types-'))
try {
  const apps = Object.entries(APPS).map(([name, app], index) => {
    const file = join(folder, `app${index}.ts`)
    writeFileSync(file, programOf(app))
    return { name, file, runs: [] }
  })
  apps.push(await generatedProgram(folder))
  // In turns, so that a busy spell of the machine falls on all alike.
  for (let round = 0; round < ROUNDS; round++) for (const { file, runs } of apps) runs.push(check(file))

  console.log(`\n## Type-checking ${ROUTES} routes and ${ROUTES} calls, median of ${ROUNDS} runs\n`)
  const rows = apps.map(({ name, runs }) => {
    const of = (figure) => median(runs.map((run) => run[figure]))
    return `| ${name} | ${of('seconds')} | ${of('instantiations')} | ${Math.round(of('kilobytes') / 1000)} |`
  })
  console.log(['| App | Seconds | Instantiations | Memory, MB |', '| --- | --- | --- | --- |', ...rows].join('\n'))
} finally {
  rmSync(folder, { recursive: true })
}
