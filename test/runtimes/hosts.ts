// How to bundle a program for each runtime, and start it there.

import { mkdtempSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { dirname, join } from 'node:path'
import { fileURLToPath } from 'node:url'
import { build, type Plugin } from 'esbuild'
import { launch } from './process.js'

const here = (path: string) => fileURLToPath(new URL(path, import.meta.url))

export const COMMANDS = {
  node: [process.execPath],
  bun: [here('node_modules/.bin/bun'), '--no-install'],
  deno: [
    here('node_modules/.bin/deno'),
    'run',
    '--no-lock',
    '--allow-net=127.0.0.1',
    '--allow-env',
    `--allow-read=${tmpdir()}`,
    `--allow-write=${tmpdir()}`,
  ],
  workerd: [process.execPath, here('entries/workerd.mjs')],
  'edge-runtime': [process.execPath, here('entries/edge-runtime.mjs')],
}

export type Runtime = keyof typeof COMMANDS

export const SERVERS: Runtime[] = ['node', 'bun', 'deno']
export const WORKERS: Runtime[] = ['workerd', 'edge-runtime']

/** Starts `entry`, by default the app of the behaviour suite. `options` go to `serve`, or to the worker's host. */
export async function start(runtime: Runtime, options = {}, entry?: string, plugins: Plugin[] = []) {
  const isServer = SERVERS.includes(runtime)
  const folder = mkdtempSync(join(tmpdir(), 'reqbind-'))
  const outfile = join(folder, 'bundle.mjs')
  try {
    await build({
      entryPoints: [entry ?? here(isServer ? 'entries/server.ts' : 'entries/worker.ts')],
      outfile,
      // The package is looked for from there: the source in this tree, and the installed one elsewhere.
      absWorkingDir: entry ? dirname(entry) : here('.'),
      bundle: true,
      plugins,
      // For a browser, any import of `node:*` fails the build.
      platform: isServer ? 'node' : 'browser',
      alias: { adapter: `reqbind/${isServer ? runtime : 'edge'}` },
      external: isServer ? [] : ['@hono/node-server'],
      ...(runtime === 'edge-runtime' ? { format: 'iife', globalName: 'bundle' } : { format: 'esm' }),
    })
    return await launch([...COMMANDS[runtime], outfile, JSON.stringify(options)], { cwd: tmpdir() })
  } finally {
    rmSync(folder, { recursive: true })
  }
}
