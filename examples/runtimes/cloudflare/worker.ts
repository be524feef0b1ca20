// npx wrangler dev --config examples/runtimes/cloudflare/wrangler.json
// curl 'localhost:8787/?name=Ann'

import { handler, query } from 'reqbind'
import { clientAddress, env, worker } from 'reqbind/edge'
import * as v from 'valibot'

const greet = handler(
  { name: query('name', v.string()), greeting: env('GREETING', v.string()), ip: clientAddress },
  ({ name, greeting, ip }) => Response.json({ message: `${greeting}, ${name}`, ip }),
)

export default worker(greet)
