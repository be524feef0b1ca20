// Writes the client that the live page imports. Run `npx tsx examples/orders/write-client.ts` when the partners' API changes.

import { writeFileSync } from 'node:fs'
import { clientSource } from 'reqbind/openapi'
import { partners } from './routes/partner/index.js'
import * as schemas from './routes/partner/schemas.js'

writeFileSync(new URL('pages/api.ts', import.meta.url), clientSource(partners, { schemas }))
