import { deepStrictEqual } from 'node:assert'
import { execFileSync, spawnSync } from 'node:child_process'
import { writeFileSync } from 'node:fs'
import { median } from './measure.js'
import { compiled, fromRoot, printTable, type Runtime, started } from './programs.js'
import { orderText } from './workloads/bodies.js'
import { HOLDING } from './workloads/cleanups.js'
import { HEADERS, INVALID, VALID } from './workloads/search-apps.js'

/** One process can be a few percent faster than the next for as long as it lives, so each contender gets several. */
const STARTS = 6
const ROUNDS = 3
const MILLISECONDS: Record<string, number> = { us: 0.001, ms: 1, s: 1000 }

/** What is sent: arguments for `wrk`, and a good and a bad request to check the answers with. */
interface Load {
  readonly args: (url: string) => string[]
  readonly probes: (url: string) => Promise<Response>[]
}

const search: Load = {
  args: (url) => ['-H', `x-tenant: ${HEADERS['x-tenant']}`, url + VALID],
  probes: (url) => [VALID, INVALID].map((path) => fetch(url + path, { headers: HEADERS })),
}

const POST_SCRIPT = fromRoot('bench/.build/post.lua')
const posting: Load = {
  args(url) {
    writeFileSync(POST_SCRIPT, `wrk.method = 'POST'\nwrk.body = '${orderText(12)}'`)
    return ['-s', POST_SCRIPT, '-H', 'content-type: application/json', url]
  },
  probes: (url) =>
    [orderText(12), '{}'].map((body) =>
      fetch(url, { method: 'POST', headers: { 'content-type': 'application/json' }, body }),
    ),
}

const SIGNED_IN = { authorization: 'Bearer t0ken' }
const holding: Load = {
  args: (url) => ['-H', `authorization: ${SIGNED_IN.authorization}`, url],
  probes: (url) => ['/', '/missing'].map((path) => fetch(url + path, { headers: SIGNED_IN })),
}

/** It shows what Hono and the server take by themselves, and refuses nothing. */
const FLOOR = 'A route that reads nothing'
const JSON_APPS = ['reqbind, 1 kB JSON', '@hono/valibot-validator, 1 kB JSON']
type Contest = [Runtime, Load, string[]]

const BINDING: Contest[] = [
  ['Node', search, ['reqbind', 'A hand-written parser', FLOOR, '@hono/valibot-validator', 'Fastify']],
  ['Bun', search, ['reqbind', '@hono/valibot-validator', 'Elysia']],
  ['Node', posting, JSON_APPS],
  ['Bun', posting, JSON_APPS],
]

const HOLDING_CONTESTS = (['Node', 'Bun'] as const).flatMap((runtime) =>
  HOLDING.map((make): Contest => {
    const { title, contenders } = make()
    return [runtime, holding, ['reqbind, without serve', ...Object.keys(contenders)].map((name) => `${title}: ${name}`)]
  }),
)

interface Run {
  readonly rate: number
  readonly p99: number
}

function wrk(args: string[], seconds: number): Run {
  const report = execFileSync('wrk', ['-t1', '-c32', `-d${seconds}s`, '--latency', ...args], { encoding: 'utf8' })
  if (/Non-2xx|Socket errors/.test(report)) throw new Error(`Some requests failed:\n${report}`)
  const [, p99, unit = ''] = /99%\s+([\d.]+)(\w+)/.exec(report) ?? []
  return { rate: Number(/Requests\/sec:\s+([\d.]+)/.exec(report)?.[1]), p99: Number(p99) * Number(MILLISECONDS[unit]) }
}

async function checkAnswers(probes: Promise<Response>[], name: string | undefined): Promise<void> {
  const [good, bad] = await Promise.all(probes)
  deepStrictEqual([good?.status, await good?.text(), bad?.ok], [200, 'ok', name === FLOOR])
}

/** Starts each contender in a process of its own, and gives the rounds in which they took turns. */
async function roundsOf([runtime, load, names]: Contest, script: string): Promise<Run[][]> {
  const servers = await Promise.all(names.map((name) => started(runtime, script, name)))
  try {
    for (const [at, { url }] of servers.entries()) await checkAnswers(load.probes(url), names[at])
    const round = (seconds: number): Run[] => servers.map(({ url }) => wrk(load.args(url), seconds))
    // This round only warms up.
    round(2)
    return Array.from({ length: ROUNDS }, () => round(1))
  } finally {
    for (const { stop } of servers) stop()
  }
}

async function compare(title: string, contests: Contest[]): Promise<void> {
  if (spawnSync('wrk', ['--version']).error)
    return console.log('\nSkipped the load over loopback: wrk is not installed.')
  const script = compiled('server')
  const rows = [['Runtime', 'Contender', 'Requests a second', 'p99, ms', 'Against the last']]
  for (const contest of contests) {
    const [runtime, , names] = contest
    const rounds: Run[][] = []
    for (let start = 0; start < STARTS; start++) rounds.push(...(await roundsOf(contest, script)))
    for (const [index, name] of names.entries()) {
      const middle = (figure: keyof Run): number => median(rounds.map((round) => round[index]?.[figure] as number))
      // Taken within each round, so that drift between rounds cancels out.
      const ratio = median(rounds.map((round) => Number(round[index]?.rate) / Number(round.at(-1)?.rate)))
      rows.push([
        runtime,
        name,
        Math.round(middle('rate')).toLocaleString('en'),
        middle('p99').toFixed(1),
        `${ratio.toFixed(2)}x`,
      ])
    }
  }
  printTable(title, rows)
}

export const loopback = (): Promise<void> => compare('Over loopback', BINDING)

export const holdingOverLoopback = (): Promise<void> => compare('Filters and cleanups over loopback', HOLDING_CONTESTS)
