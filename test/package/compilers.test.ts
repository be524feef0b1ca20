// Our own tsconfig is one of many. These compile users' code against the packed package, with theirs.

import { mkdirSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { buildSync } from 'esbuild'
import { beforeAll, describe, expect, test } from 'vitest'
import { CLIENT_PROGRAMS } from '../client/programs.js'
import { SAMPLES, textOf } from '../docs/pages.js'
import { compile, install, packagesFor, packBuild, pinned, SLOW, scratchFolder } from './consumer.js'
import { ENTRIES, NEED_A_PEER, ROOT, read } from './manifest.js'

/** The oldest is the one that the README claims. */
const COMPILERS = { oldest: '5.7.2', newest: 'latest' }

const BUNDLER = { module: 'ESNext', moduleResolution: 'bundler' }
const SETTINGS = {
  'plain strict, nodenext': {},
  'plain strict, bundler, no DOM': { ...BUNDLER, lib: ['ES2022'] },
  'exact optional properties, nodenext, no DOM': { exactOptionalPropertyTypes: true, lib: ['ES2022'] },
  'exact optional properties, bundler': {
    ...BUNDLER,
    exactOptionalPropertyTypes: true,
    noUncheckedIndexedAccess: true,
  },
}
const LIBRARY = { declaration: true, emitDeclarationOnly: true, skipLibCheck: true, types: ['node'] }

/** Exports each value of an entry in ways that make the compiler write out its type, with all its type parameters. */
function wrappersOf({ name, code }) {
  const { outputs } = buildSync({
    entryPoints: [code],
    format: 'esm',
    bundle: true,
    packages: 'external',
    metafile: true,
    write: false,
  }).metafile
  const lines = Object.values(outputs)[0].exports.map(
    (value) => `export const ${value} = { held: entry.${value}, wrapped: wrap(entry.${value}) }`,
  )
  return `import * as entry from '${name}'
declare function wrap<Args extends unknown[], Result>(fn: (...args: Args) => Result): (...args: Args) => Result
declare function wrap<Value>(value: Value): Value
${lines.join('\n')}`
}

const scratch = scratchFolder()
const folder = join(scratch, 'consumer')
const fileOf = (name: string) => `${name.replaceAll('/', '-')}.mts`
const wrappers = ENTRIES.map(({ name }) => fileOf(name))
const programs = {
  'program.mts': read(ROOT, 'test/package/program.mts'),
  'library.mts': read(ROOT, 'test/package/library.mts'),
  ...SAMPLES,
  ...CLIENT_PROGRAMS,
}

beforeAll(async () => {
  const compilers = Object.entries(COMPILERS).map(([name, version]) => `${name}@npm:typescript@${version}`)
  await install(
    folder,
    await packBuild(join(scratch, 'build')),
    ...compilers,
    pinned('@types/express'),
    ...packagesFor(Object.values(programs)),
  )
  for (const [file, code] of Object.entries(programs)) {
    mkdirSync(join(folder, file, '..'), { recursive: true })
    writeFileSync(join(folder, file), code)
  }
  for (const entry of ENTRIES) writeFileSync(join(folder, fileOf(entry.name)), wrappersOf(entry))
}, SLOW)

const tsc = (compiler: string) => join(folder, 'node_modules', compiler)

describe.each(Object.keys(COMPILERS))('the %s TypeScript', { timeout: SLOW }, (compiler) => {
  test.each(Object.entries(SETTINGS))('compiles a program, a library and the manual: %s', async (_, settings) => {
    const files = [...Object.keys(programs), ...wrappers]
    expect(await compile(folder, files, { ...LIBRARY, ...settings }, tsc(compiler))).toEqual([])
  })

  test('finds no fault in our declarations, with no DOM', async () => {
    const files = ENTRIES.filter(({ name }) => !NEED_A_PEER.includes(name)).map(({ name }) => fileOf(name))
    const errors = await compile(folder, files, { noEmit: true, types: ['node'], lib: ['ES2022'] }, tsc(compiler))
    // The peers' own declarations ask for the DOM, which is not ours to mend.
    expect(errors.filter((error) => !/^node_modules\/(?!reqbind\/)/.test(error))).toEqual([])
  })
})

// The compiler looks for a type's public name only in the files that the project has imported.
test.each(ENTRIES)('a library that imports $name alone can name its types', { timeout: SLOW }, async ({ name }) => {
  expect(await compile(folder, [fileOf(name)], LIBRARY, tsc('newest'))).toEqual([])
})

test('the README claims the oldest TypeScript that is tested', () => {
  expect(textOf('README.md')).toContain(`TypeScript ${COMPILERS.oldest.replace(/\.\d+$/, '')}`)
})
