// Requests that hold something. Each is written with reqbind, and as plain Hono middleware with `try` and `finally`.

import { type Context, Hono, type MiddlewareHandler } from 'hono'
import { type Provider, pool, provide } from 'reqbind'
import { route } from 'reqbind/hono'
import { signedIn } from './context.js'
import { accept, type Fetch, type Workload } from './workload.js'

interface Connection {
  state: string
}

type Held = MiddlewareHandler<{ Variables: { held: unknown } }>

const open = (): Connection => ({ state: 'open' })
const close = (connection: Connection): void => void (connection.state = 'closed')
const end = async (connection: Connection, isGood: boolean): Promise<void> =>
  void (connection.state = isGood ? 'committed' : 'rolled back')

const LOGINS = Array.from({ length: 64 }, (_, index) => `login${index}`)

const Connection = provide({}, (_, { defer }) => {
  const connection = open()
  defer(() => close(connection))
  return connection
})

const connecting: Held = async (c, next) => {
  const connection = open()
  c.set('held', connection)
  try {
    await next()
  } finally {
    close(connection)
  }
}

const Transaction = provide({}, (_, { defer }) => {
  const connection = open()
  defer(() => close(connection))
  defer(({ response, error }) => end(connection, !error && !!response?.ok), { until: 'handler' })
  return connection
})

const transacting: Held = async (c, next) => {
  const connection = open()
  c.set('held', connection)
  try {
    await next()
    await end(connection, !c.error && c.res.ok)
  } finally {
    close(connection)
  }
}

const free = [...LOGINS]
const leasing: Held = async (c, next) => {
  const login = free.shift()
  if (!login) return c.text('Busy', 503)
  c.set('held', login)
  try {
    await next()
  } finally {
    free.push(login)
  }
}

const respond = (c: Context, held: unknown): Response => accept(c, typeof held)

function contest(title: string, held: Provider<unknown, never>, plain: Held): () => Workload {
  const ours = (): Fetch =>
    new Hono().get(
      '/',
      route({ held }, ({ held }, c) => respond(c, held)),
    ).fetch
  const theirs = (): Fetch => new Hono().get('/', plain, (c) => respond(c, c.get('held'))).fetch
  return () => ({
    title,
    request: () => new Request('http://localhost/'),
    contenders: { reqbind: ours(), 'Hono middleware': theirs() },
  })
}

export const cleanup = contest('A provider with a cleanup', Connection, connecting)
export const commit = contest('A provider with a commit and a cleanup', Transaction, transacting)
export const lease = contest('A lease from a pool', pool(LOGINS), leasing)

/** The workloads that are compared with plain middleware over loopback. */
export const HOLDING: (() => Workload)[] = [signedIn, cleanup, commit, lease]
