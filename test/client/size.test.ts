import { gzipSync } from 'node:zlib'
import { buildSync } from 'esbuild'
import { expect, test } from 'vitest'
import { ROOT } from '../package/manifest.js'

test('reqbind/client is at most 3.5 kB gzipped, and holds nothing of the server', () => {
  const entry = { entryPoints: ['adapters/client/index.ts'], absWorkingDir: ROOT }
  const { outputFiles, metafile } = buildSync({
    ...entry,
    bundle: true,
    minify: true,
    format: 'esm',
    write: false,
    metafile: true,
  })
  expect(gzipSync(outputFiles[0].contents).length).toBeLessThanOrEqual(3500)
  expect(Object.keys(metafile.inputs).filter((file) => !file.startsWith('adapters/client/'))).toEqual([])
})
