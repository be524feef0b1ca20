// `npm run bench` runs every part. `npm run bench -- search size` runs those that it names.

import { execFileSync } from 'node:child_process'
import { cpus } from 'node:os'
import { appWith, appWithValidator, type Bundle, bareHono } from './bundle.js'
import { clientSize } from './client-size.js'
import { coldStart } from './cold-start.js'
import { linesIn } from './growth-lines.js'
import { holdingOverLoopback, loopback } from './loopback.js'
import { commandOf, compiled, fromRoot, printTable, RUNTIMES } from './programs.js'
import { stream } from './stream.js'
import { streams } from './streams.js'
import { throughput, WORKLOADS } from './throughput.js'

function onNode(script: string): void {
  execFileSync(process.execPath, ['--expose-gc', script], { stdio: 'inherit' })
}

function cost(): void {
  const env = { ...process.env, TSX_TSCONFIG_PATH: fromRoot('test/fuzz/cost/as-built.json') }
  execFileSync(process.execPath, ['--import=tsx', fromRoot('bench/growth-cost.mjs')], { env, stdio: 'inherit' })
}

function size(): void {
  const bare = bareHono().gzipped
  const added = ({ gzipped }: Bundle): string => ((gzipped - bare) / 1000).toFixed(1)
  const extractors = [`query('q', v.string())`, 'json(v.string())', `form('q', v.file())`]
  const libraries = ['valibot', 'zod', 'zod/mini']
  printTable('Kilobytes added to a bare Hono app, minified and gzipped', [
    ['One bind of', ...libraries],
    ...extractors.map((extractor) => [extractor, ...libraries.map((library) => added(appWith(extractor, library)))]),
    ["Hono's validator, for a query", ...libraries.map((library) => added(appWithValidator(library)))],
  ])
}

const PARTS: Record<string, () => unknown> = {
  loopback,
  holding: holdingOverLoopback,
  'cold-start': coldStart,
  cost,
  'json-lines': linesIn,
  growth: () => onNode(compiled('growth')),
  stream,
  streams,
  size,
  'client-size': clientSize,
  types: () => onNode(fromRoot('bench/types.mjs')),
}

const known = [...WORKLOADS, ...Object.keys(PARTS)]
const wanted = process.argv.length > 2 ? process.argv.slice(2) : known
if (!wanted.every((name) => known.includes(name))) throw new Error(`Name any of: ${known.join(', ')}.`)

const versions = RUNTIMES.map(
  (runtime) => `${runtime} ${/[\d.]+/.exec(execFileSync(commandOf(runtime)[0], ['--version'], { encoding: 'utf8' }))}`,
)
console.log(`${cpus().length} cores of ${cpus()[0]?.model}; ${versions.join(', ')}`)

const workloads = WORKLOADS.filter((name) => wanted.includes(name))
if (workloads.length) throughput(workloads)
for (const name of wanted) await PARTS[name]?.()
