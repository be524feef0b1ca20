// Hono's validator reads no nested keys. With qs it does.

import { validator } from 'hono/validator'
import qs from 'qs'
import * as v from 'valibot'
import { appWith } from './checked.js'

export default appWith((schema) =>
  validator('query', (_, c) => {
    const result = v.safeParse(schema, qs.parse(new URL(c.req.url).search.slice(1)))
    return result.success ? result.output : Response.json(result.issues, { status: 400 })
  }),
)
