import { Hono } from 'hono'
import { route } from 'reqbind/hono'
import { header, query } from 'reqbind/zod'
import * as z from 'zod'
import { search } from './search.js'
import { apps } from './search-apps.js'
import { accept, type Workload } from './workload.js'

const Search = z.object({
  q: z.string().max(100),
  offset: z.int().min(0),
  limit: z.int().min(1).max(100),
  ids: z.array(z.int().min(1)),
  active: z.boolean(),
  since: z.date(),
})

export function zodSearch(): Workload {
  const spec = { search: query(Search), tenant: header('x-tenant', z.string()) }
  const ours = new Hono().get(
    '/search',
    route(spec, ({ search, tenant }, c) => accept(c, [search, tenant])),
  )
  return {
    ...search(),
    title: 'Search, with zod',
    contenders: { route: ours.fetch, '@hono/zod-validator': apps.zod() },
  }
}
