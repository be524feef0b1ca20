// Imports point one way. Imports of types count too.

import { join, posix } from 'node:path'
import ts from 'typescript'
import { expect, test } from 'vitest'
import { ENTRIES, FILES, ROOT, read } from './package/manifest.js'

/** Each part of `src` may import itself and those before it. A file belongs to the first name that fits. */
const ORDER = `copies limits eventually problems sources
  decoding/memo schema/shape decoding/wire schema decoding/words valibot decoding binding runtimes body
  context/lifetime context/pools context responses extractors openapi client index`
  .split(/\s+/)
  .map((part) => `src/${part}`)

const FRAMEWORKS = ['next', 'sveltekit', 'react-router', 'astro', 'h3', 'express'].map(
  (name) => `adapters/frameworks/${name}`,
)

const VALIBOT_DOORS = [
  'src/decoding/adopting',
  'src/decoding/outline',
  'src/decoding/validate',
  'src/extractors/secret',
]

const withoutExtension = (path: string) => path.replace(/\.[jt]s$/, '')
const isIn = (path: string, ...folders: string[]) => folders.some((folder) => `${path}/`.startsWith(`${folder}/`))
const isPackage = (path: string) => !isIn(path, 'src', 'adapters')
const rankOf = (path: string) => ORDER.findIndex((part) => isIn(path, part))

const IMPORTS = FILES.flatMap((file) =>
  ts.preProcessFile(read(ROOT, file)).importedFiles.map(({ fileName }) => ({
    from: withoutExtension(file),
    to: fileName.startsWith('.') ? withoutExtension(posix.join(file, '..', fileName)) : fileName,
  })),
)

const isEntry = (path: string) => ENTRIES.some(({ code }) => code === join(ROOT, 'dist', `${path}.js`))

test('every file of src has its place in the order', () => {
  expect(FILES.filter((file) => isIn(file, 'src') && rankOf(withoutExtension(file)) < 0)).toEqual([])
})

test.each([
  ['the parts of src import only those before them', ['src'], (to, from) => rankOf(to) <= rankOf(from)],
  ['src imports no adapter', ['src'], (to) => !isIn(to, 'adapters')],
  [
    'src imports no framework, runtime or other schema library',
    ['src'],
    (to) => !isPackage(to) || isIn(to, 'valibot', 'neverthrow', 'multipasta'),
  ],
  [
    "the wire's rules and the words know no schema library",
    ['src/decoding/wire', 'src/decoding/words'],
    (to) => !isPackage(to) && !isIn(to, 'src/valibot'),
  ],
  [
    "only the door to the schema libraries, and `secret`, import valibot's reader",
    ['src', 'adapters'],
    (to, from) => !isIn(to, 'src/valibot') || isIn(from, 'src/valibot', ...VALIBOT_DOORS),
  ],
  [
    'the document, the responses and the client know no schema library',
    ['src/openapi', 'src/responses', 'src/client'],
    (to) => !isIn(to, 'valibot', 'src/valibot'),
  ],
  [
    'the entries for frameworks use only public entries, and what is written for them all',
    FRAMEWORKS,
    (to, from) =>
      isPackage(to) ||
      isEntry(to) ||
      isIn(to, 'adapters/frameworks/adapter', 'adapters/frameworks/platforms') ||
      // Types that infer from a spec or a schema.
      isIn(to, 'src/binding/types', 'src/schema/types') ||
      FRAMEWORKS.some((own) => isIn(from, own) && isIn(to, own)),
  ],
])('%s', (_, folders, isAllowed) => {
  const imports = IMPORTS.filter(({ from }) => isIn(from, ...folders))
  expect(imports).not.toEqual([])
  expect(imports.filter(({ from, to }) => !isAllowed(to, from)).map(({ from, to }) => `${from} -> ${to}`)).toEqual([])
})

test("only src/valibot reads valibot's nodes", () => {
  const readers = FILES.filter((file) => /'~run'|\.reference\b|\.wrapped\b/.test(read(ROOT, file)))
  expect(readers).not.toEqual([])
  expect(readers.filter((file) => !isIn(file, 'src/valibot'))).toEqual([])
})
