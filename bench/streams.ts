import { strictEqual } from 'node:assert'
import { once } from 'node:events'
import { get, type IncomingMessage } from 'node:http'
import { text } from 'node:stream/consumers'
import { setTimeout as sleep } from 'node:timers/promises'
import { compiled, printTable, RUNTIMES, type Runtime, started } from './programs.js'

interface Running {
  open(path: string): Promise<IncomingMessage>
  ask(path: string): Promise<Record<'cpuMs' | 'bytes' | 'ms' | 'cleanups', number>>
}

type Row = (string | number)[]

async function withServer<T>(runtime: Runtime, script: string, work: (server: Running) => Promise<T>): Promise<T> {
  const { url: control, stop } = await started(runtime, script)
  try {
    const ask = async (path: string) => (await fetch(control + path)).json() as never
    const url: string = await ask('/url')
    return await work({ ask, open: async (path) => (await once(get(url + path, { agent: false }), 'response'))[0] })
  } finally {
    stop()
  }
}

/** Reads so many lines, and calls `between` after each two megabytes. */
async function readLines({ open }: Running, path: string, count: number, between?: () => Promise<void>): Promise<void> {
  let [lines, bytes] = [0, 0]
  for await (const chunk of (await open(`${path}?count=${count}`)) as AsyncIterable<Buffer>) {
    for (let at = chunk.indexOf(10); at >= 0; at = chunk.indexOf(10, at + 1)) lines++
    if ((bytes += chunk.length) < 2e6) continue
    bytes = 0
    await between?.()
  }
  strictEqual(lines, count)
}

/** Thousands of items for each second of the server's CPU, as the best of three rounds that take turns. */
async function speeds(server: Running): Promise<Row> {
  const COUNT = 100_000
  const best = { '/lines': 0, '/leased': 0, '/hono': 0 }
  for (let round = 0; round < 3; round++) {
    for (const path of Object.keys(best) as (keyof typeof best)[]) {
      const before = await server.ask('/usage')
      await readLines(server, path, COUNT)
      best[path] = Math.max(best[path], COUNT / ((await server.ask('/usage')).cpuMs - before.cpuMs))
    }
  }
  return Object.values(best).map(Math.round)
}

/** The most megabytes that the process gains, while it sends about 200 to a reader that keeps pausing. */
async function growth(server: Running): Promise<Row> {
  const before = (await server.ask('/usage')).bytes
  let peak = before
  await readLines(server, '/leased', 1_000_000, async () => {
    await sleep(100)
    peak = Math.max(peak, (await server.ask('/usage')).bytes)
  })
  return [Math.round((peak - before) / 1e6)]
}

async function closing({ open, ask }: Running): Promise<Row> {
  const feeds: Promise<string>[] = []
  while (feeds.length < 1000) {
    const opened = await Promise.all(Array.from({ length: 100 }, () => open('/feed')))
    feeds.push(...opened.map(text))
  }
  const [{ ms, cleanups }] = await Promise.all([ask('/close'), ...feeds])
  strictEqual(cleanups, feeds.length)
  return [Math.round(ms)]
}

/** `lines` and `events` over loopback, with a new server process for each measurement. */
export async function streams(): Promise<void> {
  const script = compiled('streams-server')
  const tables = [
    ["Thousands of lines for each second of the server's CPU", ['lines', 'With a cleanup', "Hono's stream"], speeds],
    ['A million lines to a slow reader', ['Peak growth of the process, MB'], growth],
    ['1,000 quiet feeds with a cleanup each', ['Milliseconds that close() takes'], closing],
  ] as const
  for (const [title, columns, measure] of tables) {
    const rows: Row[] = [['Runtime', ...columns]]
    for (const runtime of RUNTIMES) rows.push([runtime, ...(await withServer(runtime, script, measure))])
    printTable(title, rows)
  }
}
