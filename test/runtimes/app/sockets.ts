// WebSockets and faulty requests that share a few leases. The ledger notes each time that one is shared or used late.

import { Hono } from 'hono'
import { cors } from 'hono/cors'
import { timeout } from 'hono/timeout'
import { around, filter, handler, json, key, pool, provide, query } from 'reqbind'
import { bind, middleware, route } from 'reqbind/hono'
import * as v from 'valibot'
import { sleep } from './journal.js'

const Login = pool(['a', 'b', 'c', 'd', 'e', 'f'], { waitMs: 25_000 })
const holders = new Map()
const ledger = { opened: 0, closed: 0, reading: 0, faults: [] }

const session = provide(
  { login: Login, idleMs: query('idleMs', v.optional(v.number())) },
  ({ login, idleMs }, { defer, headers }) => {
    headers.set('x-login', login)
    const holder = ++ledger.opened
    if (holders.has(login)) ledger.faults.push(`${login} was shared`)
    holders.set(login, holder)
    defer(() => holders.delete(login) && ledger.closed++, { idleMs })
    return function use() {
      if (holders.get(login) !== holder) ledger.faults.push(`${login} was used after its release`)
      return login
    }
  },
)

const Session = key('session').of()
const opening = filter(Session, { session }, ({ session }) => session)

function rows(use, count, size) {
  let isCancelled = false
  async function pull(controller) {
    await sleep(0)
    if (isCancelled) return
    controller.enqueue(new TextEncoder().encode(use().repeat(size)))
    if (--count === 0) controller.close()
  }
  return new Response(new ReadableStream({ pull, cancel: () => void (isCancelled = true) }))
}

const ANSWERS = {
  text: (use) => new Response(use()),
  empty: () => new Response(null),
  slow: (use) => sleep(2).then(() => new Response(use())),
  stream: (use) => rows(use, 2, 1),
  endless: (use) => rows(use, Number.POSITIVE_INFINITY, 1),
  flood: (use) => rows(use, Number.POSITIVE_INFINITY, 1_000_000),
  throws: () => Promise.reject(new Error('Expected')),
}

async function counting(_, next) {
  ledger.reading++
  await next()
  ledger.reading--
}
const upload = route({ body: json(v.unknown()) }, (_, c) => c.text('read'))

const accepting = around((_, next) => Promise.race([next(), sleep(5).then(() => new Response(null, { status: 202 }))]))

/** Lets a handler wait for the timeout itself. On a busy machine, a longer timer can fire before a shorter one. */
async function tellingAnswer(c, next) {
  let tell: () => void
  c.set('answered', new Promise((resolve) => (tell = resolve)))
  await next().finally(tell)
}

/** Its routes outlast their timeout. Hono's own error handler answers, with a response that is made of another. */
const timed = new Hono()
  .basePath('/timed')
  .post('/accepted', middleware(opening, accepting), counting, upload)
  .use('/slow', tellingAnswer)
  .use(timeout(5))
  .get(
    '/slow',
    middleware(filter(key('nobody').of(), {}, () => null)),
    route({ session }, ({ session }, c) => c.var.answered.then(() => sleep(10)).then(() => c.text(session()))),
  )
  .post('/upload', counting, middleware(opening), upload)
  .post('/bare', counting, upload)

/** Tells its login or closes when it is asked to, and sends bytes back. */
const eventsOf = (use) => ({
  async onMessage({ data }, socket) {
    if (data === 'close') socket.close(4000, 'asked')
    else socket.send(data === 'login' ? use() : await new Response(data).arrayBuffer())
  },
  onClose(_, socket) {
    use()
    // workerd leaves it to the handler to answer a close.
    if (globalThis.WebSocketPair && socket.readyState !== WebSocket.CLOSED) socket.close()
  },
})

/** `upgradeWebSocket` is the helper for Hono, and `upgrade` is the runtime's own way. */
export function socketApp(upgradeWebSocket, upgrade?) {
  const hono = new Hono()
    .onError((error, c) => c.text(error.message, 500))
    // It makes Hono copy the response.
    .use('/bind', cors())
    .get('/ledger', (c) => c.json({ ...ledger, ...Login.stats() }))
    .get(
      '/bind',
      bind({ session }),
      upgradeWebSocket((c) => eventsOf(c.var.session)),
    )
    .get(
      '/middleware',
      middleware(opening),
      route({ session: Session }, ({ session }, c) => upgradeWebSocket(c, eventsOf(session))),
    )
    .get(
      '/answer/:kind',
      route({ session }, ({ session }, c) => ANSWERS[c.req.param('kind')](session)),
    )

  return (request, env, context) => {
    if (request.url.includes('/timed/')) return timed.fetch(request, env, context)
    const [, name] = /\/(plain|around|copied)$/.exec(request.url) ?? []
    if (!name) return hono.fetch(request, env, context)
    const plain = handler({ session }, ({ session }) => upgrade(request, env, eventsOf(session)))
    // The copy is made after a layer of reqbind's has seen the response, or before.
    const copying = {
      around: around(async (_, next) => new Response(null, await next()))(plain),
      copied: opening(
        () => new Response(null, upgrade(request, env, { onMessage: (_, socket) => socket.send(''), onClose() {} })),
      ),
    }
    return (copying[name] ?? plain)(request, env, context)
  }
}
