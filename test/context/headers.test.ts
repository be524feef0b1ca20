import { Hono } from 'hono'
import { setCookie } from 'hono/cookie'
import { cors } from 'hono/cors'
import { timeout } from 'hono/timeout'
import { around, extract, filter, handler, key, problem, provide, query } from 'reqbind'
import { middleware, route } from 'reqbind/hono'
import { serve } from 'reqbind/node'
import * as v from 'valibot'
import { describe, expect, onTestFinished, test } from 'vitest'
import { get } from '../binding.js'
import {
  answer,
  done,
  eventually,
  fail,
  gate,
  hono,
  hosts,
  loggedErrors,
  resource,
  retryingHosts,
  tap,
} from './hosts.js'

function stamp(_, { headers }) {
  headers.set('ratelimit', '9')
  headers.append('set-cookie', 'ours=1')
  headers.append('vary', 'Accept')
  headers.append('link', '</ours>')
}
const stamping = filter(key('stamp').of(), {}, stamp)
const stamped = provide({}, stamp)

const summary = ({ status, headers }) => [
  status,
  ...['ratelimit', 'set-cookie', 'vary', 'link'].map((name) => headers.get(name)),
]
const OURS = ['9', 'ours=1', 'Accept', '</ours>']
const OWN = { ratelimit: '1', 'set-cookie': 'own=1', vary: 'Origin', link: '</own>' }
const BOTH = ['1', 'ours=1, own=1', 'Accept, Origin', '</ours>, </own>']

describe.each(hosts)('%s', (name, app) => {
  describe.each([
    ['a filter', (respond, spec = {}) => app(spec, respond, stamping)],
    ['a provider', (respond, spec = {}) => app({ stamped, ...spec }, respond)],
  ])("%s's headers", (_, stampedApp) => {
    test.each([
      ['text', done, 200],
      ['a redirect', () => Response.redirect('http://localhost/next', 303), 303],
      ['a fetched response', () => fetch('data:text/plain,far'), 200],
      ['a thrown problem', () => Promise.reject(problem(404)), 404],
      // A plain handler's exception has no response until a server makes one.
      ...(name === 'handler' ? [] : [['an exception', fail('bug'), 500]]),
    ])('are on %s', async (_, respond, status) =>
      expect(summary(await stampedApp(respond)())).toEqual([status, ...OURS]),
    )

    test("give way to the response's own, or join them", async () => {
      expect(summary(await stampedApp(() => new Response('', { headers: OWN }))())).toEqual([200, ...BOTH])
    })

    test('are not left on a response that other requests share', async () => {
      const shared = new Response(null, { status: 204 })
      expect([summary(await stampedApp(() => shared)()), [...shared.headers]]).toEqual([[204, ...OURS], []])
    })

    test('do not end a stream, or its cleanups, early', async () => {
      const [log, stream] = [[], tap()]
      const response = await stampedApp(() => new Response(stream.body), { a: resource(log, 'a') })()
      stream.write('rows')
      expect([summary(response), log]).toEqual([[200, ...OURS], []])
      stream.end()
      expect(await response.text()).toBe('rows')
      await eventually(() => expect(log).toEqual(['a']))
    })
  })

  test("are on the 400 for a handler's parameter", async () => {
    expect(summary(await app({ n: query('n', v.number()) }, done, stamping)())).toEqual([400, ...OURS])
  })

  test('can be set by a commit', async () => {
    const late = provide({}, (_, scope) => scope.defer(() => stamp(_, scope), { until: 'handler' }))
    expect(summary(await app({ late }, done)())).toEqual([200, ...OURS])
  })

  test.each([
    ['accept, Origin', 'accept, Origin'],
    ['*', '*'],
    ['Accept-Language', 'Accept, Accept-Language'],
  ])('join Vary: %s', async (vary, expected) => {
    expect((await app({ stamped }, () => new Response('', { headers: { vary } }))()).headers.get('vary')).toBe(expected)
  })
})

test.each(retryingHosts)('%s: a retry repeats no cookie', async (_, app) => {
  const twice = around((_, next) => next().then(() => next()))
  const { headers } = await app({}, done, twice, stamping)()
  expect([headers.getSetCookie(), headers.get('vary')]).toEqual([['ours=1'], 'Accept'])
})

test('extract alone has no response, and does not mind', async () => {
  expect((await extract({ stamped }, get('/'))).isOk()).toBe(true)
})

describe('in Hono', () => {
  test("they are on a lone route's 500", async () => {
    expect(
      summary(
        await hono()
          .get('/', route({ stamped }, fail('bug')))
          .request('/'),
      ),
    ).toEqual([500, ...OURS])
  })

  test("they join the headers of onError's own Response", async () => {
    const app = new Hono()
      .onError(() => new Response('', { status: 500, headers: OWN }))
      .use((_, next) => next())
      .get('/', route({ stamped }, fail('bug')))
    expect(summary(await app.request('/'))).toEqual([500, ...BOTH])
  })

  test('they join those of earlier middleware', async () => {
    const app = hono()
      .use(cors(), (c, next) => setCookie(c, 'seen', '1') ?? next())
      .get(
        '/',
        route({ stamped }, (_, c) => c.text('')),
      )
    const { headers } = await app.request('/')
    expect([headers.getSetCookie(), headers.get('access-control-allow-origin')]).toEqual([
      ['ours=1', 'seen=1; Path=/'],
      '*',
    ])
  })

  test("they are on the 504 of Hono's timeout", async () => {
    const finish = gate()
    const app = new Hono().use(timeout(1), middleware(stamping)).get('/', () => finish.passed)
    expect(summary(await app.request('/'))).toEqual([504, ...OURS])
    finish.open(done())
  })
})

// Last, because the server replaces the global Response.
describe('under serve', () => {
  async function served(app) {
    const server = await serve(app, { port: 0 })
    onTestFinished(() => server.close())
    return server
  }

  test.each([
    ['a throw', handler({ stamped }, fail('bug'))],
    ['a rejection', stamping(async () => fail('bug')())],
    [
      'a bare Response from onError',
      new Hono().onError(() => new Response('', { status: 500 })).get('/', route({ stamped }, fail('bug'))),
    ],
  ])('they are on the 500 for %s', async (_, app) => {
    loggedErrors()
    expect(summary(await fetch((await served(app)).url))).toEqual([500, ...OURS])
  })

  test.each([
    ['a handler', (spec, respond) => handler(spec, respond)],
    ['Hono', (spec, respond) => hono().get('/', route(spec, respond))],
    [
      'Hono, with another Request',
      (spec, respond) =>
        (request, ...args) =>
          hono()
            .get('/', route(spec, respond))
            .fetch(new Request(request.url), ...args),
    ],
  ])('scope.closing aborts when close begins, and scope.signal does not: %s', async (_, appOf) => {
    const started = gate()
    const scope = provide({}, (_, scope) => scope)
    const server = await served(
      appOf({ scope }, async ({ scope: { closing, signal } }) => {
        started.open(closing.aborted)
        await new Promise((resolve) => closing.addEventListener('abort', resolve))
        return new Response(`${signal.aborted}`)
      }),
    )
    const response = answer(fetch(server.url))
    expect(await started.passed).toBe(false)
    await server.close()
    expect(await response).toEqual([200, 'false'])
  })
})

test('with no server, scope.closing is a signal that never aborts', async () => {
  const closing = provide({}, (_, { closing }) => closing)
  expect(await answer(handler({ closing }, ({ closing }) => Response.json(closing.aborted))(get('/')))).toEqual([
    200,
    'false',
  ])
})
