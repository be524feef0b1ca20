// Finds a Node of one major version: the running one, or else conda-forge's build.

import { spawnSync } from 'node:child_process'
import { existsSync } from 'node:fs'
import { delimiter, dirname } from 'node:path'
import { fileURLToPath } from 'node:url'

/** The path of that Node, which is installed if need be. */
export function nodeOf(major) {
  if (process.versions.node.startsWith(`${major}.`)) return process.execPath
  const prefix = fileURLToPath(new URL(`../../node_modules/.cache/node-${major}`, import.meta.url))
  const node = `${prefix}/bin/node`
  if (existsSync(node)) return node
  const args = ['create', '--yes', '--quiet', '--prefix', prefix, '--override-channels', '--channel', 'conda-forge']
  const { status, error } = spawnSync('micromamba', [...args, `nodejs=${major}`], { stdio: 'inherit' })
  if (status === 0) return node
  throw new Error(`These tests need Node ${major}. Run them with it, or make sure that micromamba can install it.`, {
    cause: error,
  })
}

/** An environment in which `node`, `npm` and `npx` run on that Node. npm picks versions by the Node that runs it. */
export const envWithNode = (major) => ({ ...process.env, PATH: dirname(nodeOf(major)) + delimiter + process.env.PATH })
