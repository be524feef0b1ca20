import { deepStrictEqual } from 'node:assert'
import { execFileSync, spawnSync } from 'node:child_process'
import { median } from './measure.js'
import { compiled, printTable, type Runtime, started } from './programs.js'
import { HEADERS, INVALID, VALID } from './workloads/search-apps.js'

const ROUNDS = 5
const CONTENDERS: [Runtime, string[]][] = [
  ['Node', ['reqbind', '@hono/valibot-validator', 'Fastify']],
  ['Bun', ['reqbind', '@hono/valibot-validator', 'Elysia']],
]
const MILLISECONDS: Record<string, number> = { us: 0.001, ms: 1, s: 1000 }

function wrk(url: string): { rate: number; p99: number } {
  const flags = ['-t1', '-c32', '-d3s', '--latency', '-H', `x-tenant: ${HEADERS['x-tenant']}`]
  const report = execFileSync('wrk', [...flags, url + VALID], { encoding: 'utf8' })
  if (/Non-2xx|Socket errors/.test(report)) throw new Error(`Some requests failed:\n${report}`)
  const [, p99, unit = ''] = /99%\s+([\d.]+)(\w+)/.exec(report) ?? []
  return { rate: Number(/Requests\/sec:\s+([\d.]+)/.exec(report)?.[1]), p99: Number(p99) * Number(MILLISECONDS[unit]) }
}

async function checkAnswers(url: string): Promise<void> {
  const [good, bad] = await Promise.all([VALID, INVALID].map((path) => fetch(url + path, { headers: HEADERS })))
  deepStrictEqual([good?.status, await good?.text(), bad?.ok], [200, 'ok', false])
}

/** The search route under `wrk`, with each server in a process of its own. */
export async function loopback(): Promise<void> {
  if (spawnSync('wrk', ['--version']).error)
    return console.log('\nSkipped the load over loopback: wrk is not installed.')
  const script = compiled('server')
  const rows = [['Runtime', 'Contender', 'Requests a second', 'p99, ms']]
  for (const [runtime, names] of CONTENDERS) {
    const servers = await Promise.all(names.map((name) => started(runtime, script, name)))
    try {
      for (const { url } of servers) await checkAnswers(url)
      // The first round only warms up.
      const [, ...rounds] = Array.from({ length: ROUNDS + 1 }, () => servers.map(({ url }) => wrk(url)))
      for (const [index, name] of names.entries()) {
        const middle = (figure: 'rate' | 'p99'): number =>
          median(rounds.map((round) => round[index]?.[figure] as number))
        rows.push([runtime, name, Math.round(middle('rate')).toLocaleString('en'), middle('p99').toFixed(1)])
      }
    } finally {
      for (const { stop } of servers) stop()
    }
  }
  printTable('The search route over loopback', rows)
}
