import { fileURLToPath } from 'node:url'
import { build } from 'esbuild'
import { expect, it } from 'vitest'

const resolveDir = fileURLToPath(new URL('../..', import.meta.url))

/** The files that leave any code in a bundle of these exports. */
async function bundledFiles(names) {
  const contents = `export { ${names} } from './src/index.ts'; export * from './adapters/hono/index.ts'`
  const { metafile } = await build({
    stdin: { contents, resolveDir },
    bundle: true,
    format: 'esm',
    write: false,
    metafile: true,
  })
  const [{ inputs }] = Object.values(metafile.outputs)
  return Object.keys(inputs).filter((path) => inputs[path].bytesInOutput > 0)
}

it.each([
  ['handler, filter, query, json, text, bytes', false],
  ['form', true],
  ['parts', true],
])('a bundle of %s holds the multipart parser: %s', async (names, holds) => {
  const files = await bundledFiles(names)
  for (const name of ['multipasta', 'body/multipart.ts', 'body/part-head.ts']) {
    expect(
      files.some((path) => path.includes(name)),
      name,
    ).toBe(holds)
  }
})
