import { Hono, type MiddlewareHandler } from 'hono'
import { err } from 'neverthrow'
import { bearer, filter, key, problem, provide } from 'reqbind'
import { middleware, route } from 'reqbind/hono'
import { accept, type Workload } from './workload.js'

interface User {
  readonly name: string
  readonly team: string
}

const users = new Map<string, User>([['t0ken', { name: 'Ada', team: 'red' }]])
const accountOf = ({ team }: User): object => ({ team, plan: 'pro' })
const greetingOf = ({ name }: User): string => `Hello, ${name}`

const CurrentUser = key('user').of<User>()
const auth = filter(CurrentUser, { token: bearer() }, ({ token }) => users.get(token) ?? err(problem(401)))
const spec = {
  user: CurrentUser,
  account: provide({ user: CurrentUser }, ({ user }) => accountOf(user)),
  greeting: provide({ user: CurrentUser }, ({ user }) => greetingOf(user)),
}

type Variables = { Variables: { user: User; account: object; greeting: string } }

const authenticating: MiddlewareHandler<Variables> = async (c, next) => {
  const user = users.get(/^Bearer +(\S+)$/i.exec(c.req.header('authorization') ?? '')?.[1] ?? '')
  if (!user) return c.text('Unauthorized', 401)
  c.set('user', user)
  await next()
}

const accounting: MiddlewareHandler<Variables> = async (c, next) => {
  c.set('account', accountOf(c.get('user')))
  await next()
}

const request = (): Request => new Request('http://localhost/', { headers: { authorization: 'Bearer t0ken' } })

const withMiddleware = new Hono<Variables>()
  .use(authenticating, accounting)
  .use(async (c, next) => {
    c.set('greeting', greetingOf(c.get('user')))
    await next()
  })
  .get('/', (c) => accept(c, { user: c.get('user'), account: c.get('account'), greeting: c.get('greeting') }))

export function context(): Workload {
  const respond = route(spec, (values, c) => accept(c, values))
  return {
    title: 'One filter and two providers',
    request,
    contenders: {
      'middleware(filter)': new Hono().use(middleware(auth)).get('/', respond).fetch,
      'filter in the spec': new Hono().get(
        '/',
        route({ ...spec, user: auth }, (values, c) => accept(c, values)),
      ).fetch,
      'filter(app.fetch)': auth(new Hono().get('/', respond).fetch),
      'Hono middleware with c.set': withMiddleware.fetch,
    },
  }
}

/** The same with one provider, which is the common shape of a signed-in route. */
export function signedIn(): Workload {
  const { greeting: _, ...shorter } = spec
  const respond = route(shorter, (values, c) => accept(c, values))
  const plain = new Hono<Variables>()
    .use(authenticating, accounting)
    .get('/', (c) => accept(c, { user: c.get('user'), account: c.get('account') }))
  return {
    title: 'One filter and one provider',
    request,
    contenders: {
      reqbind: new Hono().use(middleware(auth)).get('/', respond).fetch,
      'Hono middleware': plain.fetch,
    },
  }
}
