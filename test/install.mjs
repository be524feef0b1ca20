// Installs the runtimes and frameworks of the integration tests, unless the pinned versions are there already.
import { execSync } from 'node:child_process'
import { existsSync, readFileSync } from 'node:fs'
import { envWithNode } from './peers/node.mjs'
import { RANGES } from './peers/ranges.mjs'

const FOLDERS = {
  runtimes: ['runtimes'],
  generators: ['generators'],
  frameworks: ['lowest', 'newest', 'nuxt'].map((name) => `frameworks/installs/${name}`),
}

const named = process.argv.slice(2)
for (const group of named.length ? named : Object.keys(FOLDERS)) {
  // Most frameworks need a newer Node than reqbind does, and npm leaves out the binaries that its Node cannot use.
  const env = group === 'frameworks' ? envWithNode(RANGES.newest.node) : process.env
  for (const folder of FOLDERS[group]) {
    const here = (path) => new URL(`${folder}/${path}`, import.meta.url)
    const manifest = (path) => (existsSync(here(path)) ? JSON.parse(readFileSync(here(path), 'utf8')) : {})

    const pinned = Object.entries(manifest('package.json').devDependencies)
    if (pinned.some(([name, version]) => manifest(`node_modules/${name}/package.json`).version !== version)) {
      execSync('npm ci --include=dev --prefer-offline --no-audit --no-fund', { cwd: here('.'), env, stdio: 'inherit' })
    }
  }
}
