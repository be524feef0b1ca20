import { isDeepStrictEqual } from 'node:util'
import { Hono } from 'hono'
import { matrixPath, route } from 'reqbind/hono'
import { show } from '../oracle/builder.js'
import { dice } from '../oracle/dice.js'
import { clientOf, echoing, loadTable } from './connect.js'
import { kindsOf, someKind } from './kinds.js'

const VALUES = 4

/** A value with each file replaced by what travels of it. */
async function plain(value) {
  if (value instanceof File) return { file: [value.name, value.type, await value.text()] }
  if (Array.isArray(value)) return Promise.all(value.map(plain))
  if (value instanceof Set) return { set: await plain([...value]) }
  if (!value || typeof value !== 'object' || value instanceof Date) return value
  const entries = Object.entries(value).filter(([, each]) => each !== undefined)
  return Object.fromEntries(await Promise.all(entries.map(async ([key, each]) => [key, await plain(each)])))
}

const isSame = async (one, other) => isDeepStrictEqual(await plain(one), await plain(other))

/** valibot takes a date or a file for an object, and makes `{}` of it. So each member may also arrive as it was given. */
async function isEither(got, output, given): Promise<boolean> {
  if ((await isSame(got, output)) || (await isSame(got, given))) return true
  const all = [got, output, given]
  if (!all.every((each) => each?.constructor === got?.constructor) || ![Object, Array].includes(got?.constructor))
    return false
  const keys = Object.keys({ ...got, ...output })
  return (await Promise.all(keys.map((key) => isEither(...all.map((each) => each[key]))))).every(Boolean)
}

function optionsOf(roll, source: string) {
  const choices = {
    empty: ['keep'],
    separator: [',', ' ', '|', '||', false],
    epoch: ['ms', 's'],
    zone: ['Europe/Berlin'],
    ...(source !== 'cookie' && { repeated: ['first', 'last'] }),
    ...(['query', 'form', 'body'].includes(source) && { html: [true] }),
    ...(source === 'form' && { type: ['multipart/form-data'] }),
  }
  const isJson = source.startsWith('json')
  const chosen = Object.entries(choices).filter(
    ([name]) => roll.chance(0.2) && (!isJson || ['epoch', 'zone'].includes(name)),
  )
  return Object.fromEntries(chosen.map(([name, values]) => [name, roll.pick(values)]))
}

async function linesOf(results) {
  for await (const result of results) return result.unwrapOr('A bad line.')
}

/** `named` and `bean` are the ways to call it. With neither, it reads one whole value. */
export const SOURCES = {
  query: { input: 'query', named: true, bean: true },
  header: { input: 'headers', named: true, bean: true },
  cookie: { input: 'cookies', named: true, bean: true },
  path: { input: 'path', named: true, pattern: '/x/:a' },
  matrix: { input: 'path', named: true, bean: true },
  form: { input: 'body', named: true, bean: true, files: true },
  body: { input: 'body', bean: true, files: true },
  submission: { input: 'body', bean: true, files: true, read: ({ value, errors }) => value ?? errors },
  json: { input: 'body' },
  jsonLines: { input: 'body', wrap: (value) => [value], read: linesOf },
  text: { input: 'body' },
}

/** A schema, an extractor of it, and some inputs with the values that the schema makes of them. */
export async function requestCase({ r, write, lacks }, seed: number) {
  const roll = dice(seed)
  const source = Object.keys(SOURCES)[seed % Object.keys(SOURCES).length]
  const { input, named, bean, files, pattern, read, wrap = (value) => value } = SOURCES[source]
  const options = optionsOf(roll, source)
  const blanks = options.empty === 'keep' || source.startsWith('json')
  const kinds = kindsOf(roll, { lacks: [...lacks, ...(files ? [] : ['file'])], blanks })
  const isBean = bean && (!named || roll.chance(0.3))
  const kind = isBean ? kinds.bean() : kinds.parameter()
  const schema = write(kind)

  const samples = []
  for (const value of Array.from({ length: VALUES }, () => kind.sample(blanks))) {
    const { issues, value: output } = await schema['~standard'].validate(value)
    if (!issues) samples.push({ value, output, input: { [input]: named && !isBean ? { a: value } : wrap(value) } })
  }
  const extractor = () => (named && !isBean ? r[source]('a', schema, options) : r[source](schema, options))
  return { source, options, kind, isBean, samples, extractor, pattern, read }
}

const holdsObjects = (kind) => kind.isVague && someKind(kind, ({ entries, type }) => entries || type === 'tree')

/** Cases in which the server, by its own rules, adds to any request or takes from it. */
function isBeyondClients({ source, options, kind, isBean }, { keepsUndeclared }): boolean {
  // The server drops what the chosen member does not declare, where the library itself would keep it.
  if (keepsUndeclared && someKind(kind, holdsObjects)) return true
  // ArkType makes a plain `unknown` of an optional one, which is then required.
  if (keepsUndeclared && kind.type === 'optional' && someKind(kind, ({ type }) => type === 'unknown')) return true
  const takesAll = (each) => each.type === 'record' || each.mode === 'loose' || each.mode === 'strict'
  // Such a bean also meets the headers that the client did not give.
  if (source === 'header' && isBean && [kind, ...(kind.members ?? [])].some(takesAll)) return true
  // Under HTML rules, an earlier member of a union takes a missing box or list for its own.
  const isHtml = options.html || source === 'submission'
  if (isHtml && someKind(kind, holdsObjects)) return true
  // With a file among its members, a schema gets no blank even where blanks are kept.
  return (
    options.empty === 'keep' && someKind(kind, (each) => each.isVague && someKind(each, ({ type }) => type === 'file'))
  )
}

/** Sends some values of a random schema. Each must reach the handler as the schema makes it, or not be sent. */
export async function requestTrial(library, seed: number): Promise<string[]> {
  const trial = await requestCase(library, seed)
  const { source, options, kind, samples, pattern, read } = trial
  if (isBeyondClients(trial, library)) return ['skipped']
  const app = new Hono(source === 'matrix' ? { getPath: matrixPath } : {})
  const { send, source: file } = echoing(trial.extractor(), { pattern, app, read, loader: loadTable })
  const endings = []
  for (const { value, output, input } of samples) {
    const ending = await send(input)
    endings.push(ending.error ? 'thrown' : 'arrived')
    if (ending.error || (!ending.refused && (await isEither(ending.got, output, value)))) continue
    const sent = `${ending.request.url} ${show(Object.fromEntries(ending.request.headers))}`
    const gave = show(ending.refused?.errors ?? ending.got)
    throw new Error(
      `Seed ${seed}: ${source} ${show(options)}\n given ${show(value)}\n sent  ${sent}\n gave  ${gave}\n${describe(kind)}\n${file.slice(file.search(/^(export )?const /m))}`,
    )
  }
  return endings
}

const describe = (kind) => JSON.stringify(kind, (_, value) => (typeof value === 'bigint' ? `${value}n` : value))

/** Whether what arrived is what was sent, with dates, bigints, sets and `undefined` each either restored or as in JSON. */
function isSameOrJson(got, sent): boolean {
  if (isDeepStrictEqual(got, sent) || (sent === undefined && got === null)) return true
  if (sent instanceof Date || typeof sent === 'bigint') return got === (sent.toJSON?.() ?? `${sent}`)
  if (!got || !sent || typeof got !== 'object' || typeof sent !== 'object' || got instanceof Date) return false
  if (got instanceof Set && !(sent instanceof Set)) return false
  const [one, other] = [got, sent].map((each) => (each instanceof Set ? [...each] : each))
  return Object.keys({ ...one, ...other }).every((key) => isSameOrJson(one[key], other[key]))
}

const WAYS = {
  json: { entry: (schema) => schema, send: (value) => value, read: (data) => data },
  lines: { entry: (lines) => ({ lines }), send: (value) => [value], read: async (data) => (await data.next()).value },
  events: {
    entry: (e) => ({ events: { e } }),
    send: (data) => [{ event: 'e', data }],
    read: async (data) => (await data.next()).value.data,
  },
}

/** Has a handler send some values of a random schema, and gives each beside what the caller got. */
export async function responseCase({ r, write, lacks }, seed: number, way = 'json') {
  const roll = dice(seed)
  const kind = kindsOf(roll, { lacks: [...lacks, 'file'], blanks: true, output: true }).parameter()
  const schema = write(kind)
  const { entry, send, read } = WAYS[way]
  let value: unknown
  const handler = route({ respond: r.responses({ 200: entry(schema) }) }, ({ respond }) => respond(200, send(value)))
  const { api, source } = clientOf(new Hono().get('/x', handler), {}, loadTable)
  const samples = []
  for (value of Array.from({ length: VALUES }, () => kind.sample(true))) {
    const { issues, value: output } = await schema['~standard'].validate(value)
    if (issues) continue
    const { data } = await api.get('/x')
    samples.push({ output, got: await read(data) })
    await data?.return?.()
  }
  return { kind, handler, source, samples }
}

/** The caller must get what the handler sent. Only where members can look alike may a value stay as JSON has it. */
export async function responseTrial(library, seed: number): Promise<string[]> {
  const { kind, source, samples } = await responseCase(library, seed, ['json', 'json', 'lines', 'events'][seed % 4])
  if (library.keepsUndeclared && someKind(kind, holdsObjects)) return []
  const isVague = someKind(
    kind,
    ({ isVague, type, item }) =>
      isVague || type === 'nullish' || (type === 'optional' && (library.nullsUndefined || item.type === 'unknown')),
  )
  for (const { output, got } of samples) {
    if (isVague ? isSameOrJson(got, output) : await isSame(got, output)) continue
    throw new Error(`Seed ${seed}\n sent ${show(output)}\n got  ${show(got)}\n${describe(kind)}\n${source}`)
  }
  return samples.map(() => 'arrived')
}
