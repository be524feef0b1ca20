import { vValidator } from '@hono/valibot-validator'
import { appWith } from './checked.js'

export default appWith((schema) => vValidator('query', schema))
