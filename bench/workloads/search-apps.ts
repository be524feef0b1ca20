import { vValidator } from '@hono/valibot-validator'
import { zValidator } from '@hono/zod-validator'
import { Elysia, t } from 'elysia'
import { Hono } from 'hono'
import { header, query } from 'reqbind'
import { bind, route } from 'reqbind/hono'
import * as v from 'valibot'
import * as z from 'zod'
import { parseSearch } from './by-hand.js'
import { accept, type Fetch, received } from './workload.js'

export const VALID =
  '/search?q=red+shoes&offset=40&limit=20&ids=11&ids=22&ids=33&active=true&since=2024-05-01T10:00:00Z'
export const INVALID = '/search?q=red+shoes&offset=x&limit=500&ids=11&ids=22&ids=33&active=true&since=soon'
/** The tenant, beside the headers that a plain HTTP client sends. */
export const HEADERS = {
  accept: '*/*',
  'accept-encoding': 'gzip, deflate',
  'user-agent': 'curl/8.5.0',
  'x-tenant': 'acme',
}

const entries = {
  q: v.pipe(v.string(), v.maxLength(100)),
  offset: v.pipe(v.number(), v.integer(), v.minValue(0)),
  limit: v.pipe(v.number(), v.integer(), v.minValue(1), v.maxValue(100)),
  ids: v.array(v.pipe(v.number(), v.integer(), v.minValue(1))),
  active: v.boolean(),
  since: v.date(),
}
const tenant = header('x-tenant', v.string())
const asBean = { search: query(v.object(entries)), tenant }
const asSingles = {
  ...Object.fromEntries(Object.entries(entries).map(([name, schema]) => [name, query(name, schema)])),
  tenant,
}

const VInteger = v.pipe(v.string(), v.toNumber(), v.integer())
const VId = v.pipe(VInteger, v.minValue(1))
const VQuery = v.object({
  q: entries.q,
  offset: v.pipe(VInteger, v.minValue(0)),
  limit: v.pipe(VInteger, v.minValue(1), v.maxValue(100)),
  // Hono gives a key that occurs once as a string.
  ids: v.union([
    v.array(VId),
    v.pipe(
      VId,
      v.transform((id) => [id]),
    ),
  ]),
  active: v.pipe(v.string(), v.parseBoolean()),
  since: v.pipe(v.string(), v.isoTimestamp(), v.toDate()),
})

const VHeaders = v.object({ 'x-tenant': v.string() })

const ZId = z.coerce.number().int().min(1)
const ZQuery = z.object({
  q: z.string().max(100),
  offset: z.coerce.number().int().min(0),
  limit: z.coerce.number().int().min(1).max(100),
  ids: z.union([z.array(ZId), ZId.transform((id) => [id])]),
  active: z.stringbool(),
  since: z.iso.datetime({ offset: true }).pipe(z.coerce.date()),
})

const OWN_TYPES = {
  query: t.Object({
    q: t.String({ maxLength: 100 }),
    offset: t.Integer({ minimum: 0 }),
    limit: t.Integer({ minimum: 1, maximum: 100 }),
    ids: t.Array(t.Integer({ minimum: 1 })),
    active: t.Boolean(),
    since: t.Date(),
  }),
  headers: t.Object({ 'x-tenant': t.String() }),
}

/** Elysia's own coercing types are much slower than a valibot schema, so both are shown. */
export function elysia(library: 'valibot' | 't'): Elysia {
  const schemas = library === 't' ? OWN_TYPES : ({ query: VQuery, headers: VHeaders } as never as typeof OWN_TYPES)
  return new Elysia().get(
    '/search',
    ({ query, headers }) => {
      received.values = [query, headers['x-tenant']]
      return 'ok'
    },
    schemas,
  ) as unknown as Elysia
}

/** Each hands on its values as it has them: `flatten` makes them comparable, outside the timing. */
export const apps = {
  route: (): Fetch =>
    new Hono().get(
      '/search',
      route(asBean, ({ search, tenant }, c) => accept(c, [search, tenant])),
    ).fetch,
  bind: (): Fetch =>
    new Hono().get('/search', bind(asBean), (c) => accept(c, [c.get('search'), c.get('tenant')])).fetch,
  singles: (): Fetch =>
    new Hono().get(
      '/search',
      route(asSingles, (values, c) => accept(c, [values, values.tenant])),
    ).fetch,
  byHand: (): Fetch =>
    new Hono().get('/search', (c) => {
      const values = parseSearch(c.req.raw)
      return Array.isArray(values) ? c.json(values, 400) : accept(c, [values, (values as { tenant: string }).tenant])
    }).fetch,
  /** The floor: Hono and the response, with values that were read beforehand. */
  empty(): Fetch {
    const values = [parseSearch(new Request(`http://localhost${VALID}`, { headers: HEADERS })), HEADERS['x-tenant']]
    return new Hono().get('/search', (c) => accept(c, values)).fetch
  },
  valibot: (): Fetch =>
    new Hono().get('/search', vValidator('query', VQuery), vValidator('header', VHeaders), (c) =>
      accept(c, [c.req.valid('query'), c.req.valid('header')['x-tenant']]),
    ).fetch,
  zod: (): Fetch =>
    new Hono().get(
      '/search',
      zValidator('query', ZQuery),
      zValidator('header', z.object({ 'x-tenant': z.string() })),
      (c) => accept(c, [c.req.valid('query'), c.req.valid('header')['x-tenant']]),
    ).fetch,
}

export function flatten(): object {
  const [search, tenant] = received.values as [object, string]
  return { ...search, tenant }
}
