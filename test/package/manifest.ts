import { readdirSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { fileURLToPath } from 'node:url'

export const ROOT = fileURLToPath(new URL('../..', import.meta.url))

export const read = (...path: string[]) => readFileSync(join(...path), 'utf8')

export const MANIFEST = JSON.parse(read(ROOT, 'package.json'))

/** Each public entry: the name that users import, and its built files. */
export const ENTRIES = Object.entries(MANIFEST.exports)
  .filter(([path]) => path !== './package.json')
  .map(([path, files]) => ({
    name: `reqbind${path.slice(1)}`,
    types: join(ROOT, files.types),
    code: join(ROOT, files.default),
  }))

/** These import their framework, so only test/frameworks can load them. */
export const NEED_A_PEER = ['next', 'sveltekit', 'react-router', 'astro', 'h3'].map((name) => `reqbind/${name}`)

/** The package's source files. */
export const FILES = ['src', 'adapters'].flatMap((folder) =>
  readdirSync(join(ROOT, folder), { recursive: true })
    .filter((name) => name.endsWith('.ts'))
    .map((name) => `${folder}/${name.replaceAll('\\', '/')}`),
)
