import { route } from 'reqbind/next'
import { Database } from '../../resources.ts'

export const GET = route({ database: Database }, ({ database }) =>
  Response.json({ database: database.id, isReloaded: 'isReloaded' in globalThis }),
)
