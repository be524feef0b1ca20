// Save as api/greet.ts in a Vercel project.

import { handler, query } from 'reqbind'
import { clientAddress, env, worker } from 'reqbind/edge'
import * as v from 'valibot'

const greet = handler(
  {
    name: query('name', v.string()),
    greeting: env('GREETING', v.optional(v.string(), 'Hello')),
    ip: clientAddress({ header: 'x-real-ip' }),
  },
  ({ name, greeting, ip }) => Response.json({ message: `${greeting}, ${name}`, ip }),
)

export const config = { runtime: 'edge' }

export default worker(greet).fetch
