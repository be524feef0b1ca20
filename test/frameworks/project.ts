// Lays out an app as a user has it, and runs its framework's programs.

import { execFile } from 'node:child_process'
import { once } from 'node:events'
import { cpSync, existsSync, readFileSync, realpathSync, rmSync, writeFileSync } from 'node:fs'
import { createServer } from 'node:net'
import { dirname } from 'node:path'
import { fileURLToPath } from 'node:url'
import { MANIFEST } from '../package/manifest.js'
import { nodeOf } from '../peers/node.mjs'
import { RANGES } from '../peers/ranges.mjs'
import { launch } from '../runtimes/process.js'
import type { Host } from './hosts.js'

const here = (path: string) => fileURLToPath(new URL(path, import.meta.url))

const QUIET = {
  NEXT_TELEMETRY_DISABLED: '1',
  NUXT_TELEMETRY_DISABLED: '1',
  ASTRO_TELEMETRY_DISABLED: '1',
  ASTRO_DISABLE_UPDATE_CHECK: 'true',
  WRANGLER_SEND_METRICS: 'false',
  WRANGLER_HIDE_BANNER: 'true',
  DO_NOT_TRACK: '1',
  NODE_ENV: 'production',
}

/** Puts the built package where an install's apps find it, as a copy: a link would change how bundlers treat it. */
export function installPackage(install: string) {
  const modules = here(`installs/${install}/.build/node_modules`)
  const copy = (from: string, to: string) => cpSync(realpathSync(here(from)), `${modules}/${to}`, { recursive: true })
  rmSync(modules, { recursive: true, force: true })
  for (const name of ['package.json', 'dist']) copy(`../../${name}`, `reqbind/${name}`)
  for (const name of [...Object.keys(MANIFEST.dependencies), 'hono', 'valibot', 'zod'])
    copy(`../../node_modules/${name}`, name)
}

/** The version of a package as code in `folder` finds it. */
export function versionOf(name: string, folder: string): string {
  const manifest = `${folder}/node_modules/${name}/package.json`
  return existsSync(manifest) ? JSON.parse(readFileSync(manifest, 'utf8')).version : versionOf(name, dirname(folder))
}

/** A folder with a copy of each source, later ones over earlier ones, and reqbind among its dependencies. */
export function project(install: string, name: string, ...sources: string[]) {
  const folder = here(`installs/${install}/.build/${name}`)
  rmSync(folder, { recursive: true, force: true })
  for (const source of sources) cpSync(here(source), folder, { recursive: true })
  const manifest = {
    type: 'module',
    imports: Object.fromEntries(['shop', 'suite', 'journal', 'marked'].map((name) => [`#${name}`, `./${name}.ts`])),
    dependencies: { reqbind: '*', valibot: '*', zod: '*', isbot: '*', '@react-router/node': '*' },
  }
  writeFileSync(`${folder}/package.json`, JSON.stringify(manifest))

  function argumentsOf(command: string) {
    const [program, ...args] = command.split(' ')
    return [program.includes('.') ? program : here(`installs/${install}/node_modules/.bin/${program}`), ...args]
  }
  const node = nodeOf(RANGES.newest.node)

  /** Gives what the command printed. */
  const run = (command: string, env = {}) =>
    new Promise<string>((resolve, reject) =>
      execFile(
        node,
        argumentsOf(command),
        { cwd: folder, env: { ...process.env, ...QUIET, ...env } },
        (error, out, log) => (error ? reject(new Error(`"${command}" failed:\n${out}${log}`)) : resolve(out + log)),
      ),
    )

  async function serve(command: string, own = {}) {
    const PORT = await freePort()
    const env = { ...QUIET, PORT, HOST: '127.0.0.1', ORIGIN: `http://127.0.0.1:${PORT}`, ...own }
    return launch([node, ...argumentsOf(command.replace('$PORT', PORT))], { cwd: folder, env })
  }
  return { folder, run, serve }
}

/** A host's app: what all hosts share, its own files, and the few that belong to its major version alone. */
export function appOf({ install, app, major, under = [] }: Host, name = app) {
  const sources = ['shared', ...under, app, `${app}-${major}`].map((folder) => `apps/${folder}`)
  return project(install, name, ...sources.filter((source) => existsSync(here(source))))
}

async function freePort() {
  const server = createServer().listen(0, '127.0.0.1')
  await once(server, 'listening')
  const { port } = server.address()
  await once(server.close(), 'close')
  return port
}
