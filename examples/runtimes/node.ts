// npx tsx examples/runtimes/node.ts
// curl 'localhost:3000/?name=Ann'

import process from 'node:process'
import { handler, query } from 'reqbind'
import { clientAddress, serve } from 'reqbind/node'
import * as v from 'valibot'

const greet = handler({ name: query('name', v.string()), ip: clientAddress }, ({ name, ip }) =>
  Response.json({ message: `Hello, ${name}`, ip }),
)

const server = await serve(greet, { port: Number(process.env.PORT ?? 3000) })
process.once('SIGTERM', () => server.close())
console.log(server.url)
