// Serves a bundle on Vercel's edge-runtime until stdin ends, and calls it as Vercel does. Variables come as JSON.
import { readFileSync } from 'node:fs'
import { EdgeRuntime, runServer } from 'edge-runtime'

const [bundle, options = '{}'] = process.argv.slice(2)
const runtime = new EdgeRuntime({
  extend: (context) => Object.assign(context, { process: { env: JSON.parse(options).bindings ?? {} } }),
  initialCode: `${readFileSync(bundle, 'utf8')}
    const respond = bundle.default.fetch ?? bundle.default
    addEventListener('fetch', (event) => event.respondWith(respond(event.request, event)))`,
})
// Its server lets the failure of a response's stream escape, which would end the process.
process.on('unhandledRejection', (error) => console.error(error))
console.log(new URL((await runServer({ runtime, host: '127.0.0.1', port: 0 })).url).origin)
process.stdin.resume().on('end', () => process.exit())
