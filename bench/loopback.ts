import { deepStrictEqual } from 'node:assert'
import { execFileSync, spawnSync } from 'node:child_process'
import { type Load, posting, searching, signedIn } from './loads.js'
import { median } from './measure.js'
import { compiled, printTable, type Runtime, started } from './programs.js'
import { HOLDING } from './workloads/cleanups.js'
import { jsonApps, ORDERS } from './workloads/json.js'

/** One process can be a few percent faster than the next for as long as it lives, so each contender gets several. */
const STARTS = 3
const ROUNDS = 2

/** Servers that take the same loads. bench/server.ts knows each as `group: name`. The first is reqbind's. */
interface Contest {
  readonly runtime: Runtime
  readonly group: string
  readonly names: string[]
  readonly loads: Load[]
}

const SERVERS = ['Node', 'Bun'] as const

const RIVALS = { Node: ['Fastify'], Bun: ['Elysia, with valibot', 'Elysia, with its own types'] }

const BINDING = SERVERS.flatMap((runtime): Contest[] => [
  { runtime, group: 'Search', names: ['reqbind', '@hono/valibot-validator', ...RIVALS[runtime]], loads: [searching] },
  {
    runtime,
    group: 'JSON',
    names: Object.keys(jsonApps),
    loads: Object.entries(ORDERS).map(([size, order]) => posting(`${size} of JSON`, order())),
  },
])

const HOLDING_CONTESTS = SERVERS.flatMap((runtime) =>
  HOLDING.map((make): Contest => {
    const { title, contenders } = make()
    return { runtime, group: title, names: Object.keys(contenders), loads: [signedIn(title)] }
  }),
)

/** Requests a second. */
function wrk(args: string[]): number {
  const report = execFileSync('wrk', ['-t1', '-c32', '-d1s', ...args], { encoding: 'utf8' })
  if (/Non-2xx|Socket errors/.test(report)) throw new Error(`Some requests failed:\n${report}`)
  return Number(/Requests\/sec:\s+([\d.]+)/.exec(report)?.[1])
}

async function checkAnswers(probes: Promise<Response>[]): Promise<void> {
  const [good, bad] = await Promise.all(probes)
  // oRPC answers in JSON.
  deepStrictEqual([good?.status, (await good?.text())?.replaceAll('"', ''), bad?.ok], [200, 'ok', false])
}

/** Starts each contender in a process of its own, and adds the rounds in which they took turns under each load. */
async function addRounds(
  { runtime, group, names }: Contest,
  script: string,
  rounds: Map<Load, number[][]>,
): Promise<void> {
  const servers = await Promise.all(names.map((name) => started(runtime, script, `${group}: ${name}`)))
  try {
    for (const load of rounds.keys()) for (const { url } of servers) await checkAnswers(load.probes(url))
    for (const [load, sofar] of rounds) {
      const round = (): number[] => servers.map(({ url }) => wrk(load.args(url)))
      // This round only warms up.
      round()
      sofar.push(...Array.from({ length: ROUNDS }, round))
    }
  } finally {
    for (const { stop } of servers) stop()
  }
}

async function compare(title: string, contests: Contest[]): Promise<void> {
  if (spawnSync('wrk', ['--version']).error)
    return console.log('\nSkipped the load over loopback: wrk is not installed.')
  const script = compiled('server')
  const rows = [['Runtime', 'Workload', 'Contender', 'Requests a second', 'reqbind against it']]
  for (const contest of contests) {
    const byLoad = new Map<Load, number[][]>(contest.loads.map((load) => [load, []]))
    for (let start = 0; start < STARTS; start++) await addRounds(contest, script, byLoad)
    for (const [load, rounds] of byLoad) {
      for (const [index, name] of contest.names.entries()) {
        const rate = Math.round(median(rounds.map((round) => Number(round[index]))))
        // Taken within each round, so that drift between rounds cancels out.
        const ratio = median(rounds.map((round) => Number(round[0]) / Number(round[index])))
        rows.push([contest.runtime, load.title, name, rate.toLocaleString('en'), `${ratio.toFixed(2)}x`])
      }
    }
  }
  printTable(title, rows)
}

export const loopback = (): Promise<void> => compare('Over loopback', BINDING)

export const holdingOverLoopback = (): Promise<void> => compare('Filters and cleanups over loopback', HOLDING_CONTESTS)
