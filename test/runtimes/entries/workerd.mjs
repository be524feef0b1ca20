// Serves a bundled module worker on workerd until stdin ends. Further miniflare options come as JSON.
import { readFileSync } from 'node:fs'
import { Miniflare } from 'miniflare'

const [bundle, options = '{}'] = process.argv.slice(2)
const miniflare = new Miniflare({
  modules: [{ type: 'ESModule', path: 'worker.js', contents: readFileSync(bundle, 'utf8') }],
  compatibilityDate: '2026-04-01',
  cf: false,
  host: '127.0.0.1',
  port: 0,
  ...JSON.parse(options),
})
console.log((await miniflare.ready).origin)
process.stdin.resume().on('end', () => miniflare.dispose().finally(() => process.exit()))
