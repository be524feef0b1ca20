import { Cluster, Redis } from 'ioredis'
import { err, ok } from 'neverthrow'
import { createClient, createCluster } from 'redis'
import type { Values } from 'reqbind'
import { around, bearer, filter, guard, handler, key, override, pool, problem, provide, singleton } from 'reqbind'
import { current } from 'reqbind/ambient'
import { variable } from 'reqbind/hono'
import { serve } from 'reqbind/node'
import { redisPool } from 'reqbind/redis'
import { expectTypeOf, test } from 'vitest'

interface User {
  name: string
}
const CurrentUser = key('user').of<User>()
const auth = filter(CurrentUser, { token: bearer() }, async ({ token }) =>
  token ? ok({ name: token }) : err(problem(401)),
)
const name = provide({ user: CurrentUser }, async ({ user }) => (user.name ? ok(user.name) : err(problem(404))))
const greet = handler({ name }, ({ name }) => new Response(name))

test('values are typed, with promises and Results taken off', () => {
  const spec = { user: CurrentUser, name, db: singleton(async () => 1), login: pool(['a']), jwt: variable<User>('jwt') }
  expectTypeOf<Values<typeof spec>>().toEqualTypeOf<{
    user: User
    name: string
    db: number
    login: string
    jwt: User
  }>()
  expectTypeOf(current(CurrentUser)).toEqualTypeOf<User>()
})

test('a forgotten filter does not compile, and the error names its key', () => {
  const admins = guard({ user: CurrentUser }, () => true)
  serve(auth(admins(around((_, next) => next())(greet))))
  serve(override(CurrentUser, { name: 'Ada' })(greet))
  // @ts-expect-error The provider needs the user.
  serve(greet)
  // @ts-expect-error The guard stands outside the filter.
  serve(admins(auth(greet)))
  expectTypeOf<Parameters<typeof serve<'user'>>[0]>().toHaveProperty('No filter sets the key "user"')
})

test("a value of another type than the key's does not compile", () => {
  // @ts-expect-error
  filter(CurrentUser, {}, () => 5)
  // @ts-expect-error
  override(CurrentUser, 5)
})

test('redisPool takes either client, and gives the item', () => {
  const logins = [{ name: 'a' }]
  const login = redisPool(logins, { client: createClient(), name: 'a', id: (login) => login.name })
  redisPool(logins, { client: createCluster({ rootNodes: [] }), name: 'a' })
  redisPool(logins, { client: new Redis(), name: 'a' })
  redisPool(logins, { client: new Cluster([]), name: 'a' })
  // @ts-expect-error
  redisPool(logins, { client: 'redis://localhost', name: 'a' })
  const spec = { login, lost: login.lost }
  expectTypeOf<Values<typeof spec>>().toEqualTypeOf<{ login: User; lost: AbortSignal }>()
})
