import { standInFor } from '../decoding/stand-ins.js'
import type { Inspect } from '../responses/entries.js'
import { inspect } from '../valibot/schema.js'

/** The document's functions have no twin in `reqbind/zod`, so they take the schemas of either library. */
export const inspectAny: Inspect = (schema, label) => inspect(standInFor(schema), label)
