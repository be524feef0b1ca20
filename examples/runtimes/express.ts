// npx tsx examples/runtimes/express.ts
// curl 'localhost:3000/greet?name=Ann'

import type { AddressInfo } from 'node:net'
import express from 'express'
import { handler, query } from 'reqbind'
import { clientAddress, toNodeHandler } from 'reqbind/node'
import * as v from 'valibot'

const greet = handler({ name: query('name', v.string()), ip: clientAddress }, ({ name, ip }) =>
  Response.json({ message: `Hello, ${name}`, ip }),
)

const app = express().get('/greet', toNodeHandler(greet))

const server = app.listen(Number(process.env.PORT ?? 3000), '127.0.0.1', (error?: Error) => {
  if (error) throw error
  console.log(`http://127.0.0.1:${(server.address() as AddressInfo).port}`)
})
