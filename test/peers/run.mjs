// Runs the quick tests at one end of the supported range, in a copy of the project, so that the root's install stays.
// Usage: node test/peers/run.mjs lowest|newest [vitest's arguments]

import { execFileSync, spawnSync } from 'node:child_process'
import { cpSync, linkSync, mkdirSync, mkdtempSync, readdirSync, rmSync } from 'node:fs'
import { basename, join } from 'node:path'
import { fileURLToPath } from 'node:url'
import { envWithNode } from './node.mjs'
import { RANGES } from './ranges.mjs'

const ROOT = fileURLToPath(new URL('../..', import.meta.url))

const [name, ...args] = process.argv.slice(2)
if (!RANGES[name]) throw new Error(`Name a range: ${Object.keys(RANGES).join(' or ')}.`)
const { node, peers } = RANGES[name]
const env = { ...envWithNode(node), REQBIND_RANGE: name }

/** Hard links are quick to make. Unlike symbolic ones, they let each package find the copy's own peers. */
function linkTree(from, to, isLeftOut = () => false) {
  mkdirSync(to, { recursive: true })
  for (const entry of readdirSync(from, { withFileTypes: true })) {
    if (isLeftOut(entry.name)) continue
    const [source, target] = [join(from, entry.name), join(to, entry.name)]
    if (entry.isDirectory()) linkTree(source, target)
    else if (entry.isFile()) linkSync(source, target)
    else cpSync(source, target, { verbatimSymlinks: true })
  }
}

// Hard links need the root's file system, and tools treat a path inside node_modules as a dependency's.
const folder = mkdtempSync(join(ROOT, '.peers-'))
try {
  const wanted = Object.entries(peers).map(([peer, version]) => `${peer}@${version}`)
  execFileSync('npm', ['install', '--prefix', folder, '--no-save', '--legacy-peer-deps', ...wanted], { env })
  linkTree(
    join(ROOT, 'node_modules'),
    join(folder, 'node_modules'),
    (entry) => entry in peers || /^\.(?!bin$)/.test(entry),
  )
  const isCopied = (path) => !/^(node_modules|\.git|\.peers-.*)$/.test(basename(path))
  for (const entry of readdirSync(ROOT).filter(isCopied)) {
    cpSync(join(ROOT, entry), join(folder, entry), { recursive: true, filter: isCopied })
  }
  const vitest = ['node_modules/vitest/vitest.mjs', 'run', '--project', 'quick', ...args]
  process.exitCode = spawnSync('node', vitest, { cwd: folder, env, stdio: 'inherit' }).status ?? 1
} finally {
  rmSync(folder, { recursive: true, force: true })
}
