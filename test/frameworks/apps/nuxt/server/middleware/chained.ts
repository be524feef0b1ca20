import { route } from 'reqbind/h3'
import { wrapped } from '#suite'

const check = route(wrapped, () => {})

export default defineEventHandler(async (event) => {
  if (event.path === '/taken') await readBody(event)
  if (event.path === '/chained') return check(event)
})
