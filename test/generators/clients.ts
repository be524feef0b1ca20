// Makes each client from a document, as its own manual and ours say. A client is a function that sends one case.

import { writeFile } from 'node:fs/promises'
import { join } from 'node:path'
import { pathToFileURL } from 'node:url'
import { build } from 'esbuild'
import createClient from 'openapi-fetch'
import { blocksOf, textOf } from '../docs/pages.js'
import { runTool } from './tools.js'

async function load(folder: string, contents: string, name: string) {
  const outfile = join(folder, `${name}.mjs`)
  await build({ stdin: { contents, resolveDir: folder }, bundle: true, format: 'esm', outfile })
  return import(pathToFileURL(outfile).href)
}

const MANUAL = blocksOf(textOf('docs/generators.md'))

/** Puts the manual's `asForm` and `asQuery` in the folder, and gives them. */
export async function serializersIn(folder: string) {
  await writeFile(join(folder, 'serializers.ts'), MANUAL.find(({ file }) => file === 'serializers.ts').code)
  return load(folder, "export * from './serializers.ts'", 'manual')
}

/** `folder` holds `openapi.json`. A client that `isSetUp` has the settings that the manual gives for it. */
interface Place {
  readonly folder: string
  readonly baseUrl: string
  readonly document
  readonly asForm
  readonly asQuery
}

/** How a body is sent, for a client that has to be told. */
function bodyOptions({ document, asForm, asQuery }: Place, template: string) {
  const [type] = Object.keys(document.paths[template].post.requestBody?.content ?? { 'application/json': {} })
  if (type === 'multipart/form-data') return { bodySerializer: asForm }
  return type === 'application/json' ? {} : { bodySerializer: asQuery, headers: { 'Content-Type': type } }
}

const templateOf = (id: string, path: unknown) => (path ? `/${id}/{id}` : `/${id}`)

export async function heyApi(place: Place, isSetUp: boolean) {
  const { folder, baseUrl, asQuery } = place
  await runTool('openapi-ts', ['--input', './openapi.json', '--output', 'hey', '--no-log-file'], folder)
  const sdk = await load(folder, "export * from './hey/sdk.gen.ts'", 'hey-api')
  return (id: string, { path, query, body }) => {
    const { bodySerializer } = bodyOptions(place, templateOf(id, path))
    const settings = { querySerializer: asQuery, ...(bodySerializer && { bodySerializer }) }
    return sdk[id]({ baseUrl, path, query, body, ...(isSetUp && settings) })
  }
}

export async function orval({ folder, baseUrl }: Place, isSetUp: boolean) {
  const name = isSetUp ? 'orval-set-up' : 'orval-plain'
  const settings = JSON.parse(MANUAL.find(({ language }) => language === 'json').code)
  const api = {
    input: './openapi.json',
    output: { target: `./${name}.ts`, client: 'fetch', baseUrl, ...(isSetUp && settings) },
  }
  await writeFile(join(folder, 'orval.config.mjs'), `export default ${JSON.stringify({ api })}`)
  await runTool('orval', ['--config', 'orval.config.mjs'], folder)
  const sdk = await load(folder, `export * from './${name}.ts'`, name)
  return (id: string, { path, query, body }) =>
    (sdk[id] ?? sdk[`${id}WithJson`] ?? sdk[`${id}WithFormData`])(path?.id ?? query ?? body)
}

export function openapiFetch(place: Place, isSetUp: boolean) {
  const client = createClient({ baseUrl: place.baseUrl, ...(isSetUp && { querySerializer: place.asQuery }) })
  return (id: string, { path, query, body }) => {
    const template = templateOf(id, path)
    return client.POST(template, { params: { path, query }, body, ...(isSetUp && bodyOptions(place, template)) })
  }
}
