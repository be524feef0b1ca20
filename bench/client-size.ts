import { gzipSync } from 'node:zlib'
import { buildSync } from 'esbuild'
import { fromRoot, printTable } from './programs.js'

/** What a page imports to call an API, without what is generated for its routes. */
const CLIENTS: Record<string, string> = {
  'reqbind/client': "export { connector } from 'reqbind/client'",
  "Hono's hc": "export { hc } from 'hono/client'",
  'openapi-fetch': "export { default } from 'openapi-fetch'",
  'oRPC, over its own protocol':
    "export { createORPCClient } from '@orpc/client'; export { RPCLink } from '@orpc/client/fetch'",
  'oRPC, over OpenAPI':
    "export { createORPCClient } from '@orpc/client'; export { OpenAPILink } from '@orpc/openapi-client/fetch'",
}

function gzipped(contents: string): number {
  const stdin = { contents, resolveDir: fromRoot('') }
  const { outputFiles } = buildSync({ stdin, bundle: true, minify: true, format: 'esm', write: false, tsconfigRaw: {} })
  return gzipSync(outputFiles[0]?.contents ?? '', { level: 9 }).length
}

export function clientSize(): void {
  printTable('Kilobytes of a client, minified and gzipped', [
    ['Client', 'kB'],
    ...Object.entries(CLIENTS).map(([name, contents]) => [name, (gzipped(contents) / 1000).toFixed(2)]),
  ])
}
