// Routes that hold resources. Each notes what happens under the `id` of its request.

import { around, bearer, filter, guard, key, pool, problem, provide, query, singleton } from 'reqbind'
import * as v from 'valibot'
import { gate, note, sleep } from './journal.js'
import { echo } from './values.js'

const id = query('id', v.string())
const encode = (text) => new TextEncoder().encode(text)

/** Its cleanup outlasts the response by a timer, which workerd allows only under `waitUntil`. */
const resource = provide({ id }, ({ id }, scope) => {
  note(id, 'acquired')
  scope.defer(() => sleep(20).then(() => note(id, 'released')))
  return id
})

/** Sends `first`, and once the gate opens does `finish`. */
function gated(id, finish) {
  const start = (controller) => controller.enqueue(encode('first'))
  return new Response(new ReadableStream({ start, pull: (controller) => gate(id).then(() => finish(controller)) }), {
    // Some servers hold back a type that they might compress.
    headers: { 'content-type': 'text/event-stream' },
  })
}

function sendLast(controller) {
  controller.enqueue(encode('last'))
  controller.close()
}

function endless() {
  let isCancelled = false
  const pull = (controller) => sleep(10).then(() => isCancelled || controller.enqueue(encode('tick')))
  const cancel = () => void (isCancelled = true)
  return new Response(new ReadableStream({ pull, cancel }), { headers: { 'content-type': 'text/event-stream' } })
}

async function held({ id }) {
  await gate(id)
  note(id, 'returned')
  return echo('done')
}

const Login = pool(['a', 'b', 'c'], { waitMs: 25_000 })
const Only = pool(['only'], { waitMs: 25_000, maxWaiting: 1 })
const inUse = new Set()

async function contend({ login }) {
  const isShared = inUse.has(login)
  inUse.add(login)
  await sleep(5)
  inUse.delete(login)
  return echo({ login, isShared })
}

const slowToMake = (name) =>
  singleton(async () => {
    note(name, 'made')
    await gate(name)
    return name
  })

const User = key('user').of<string>()
const auth = filter(User, { token: bearer() }, async ({ token }) => (token === 'bad' ? problem(401) : token))
const adminOnly = guard({ user: User }, ({ user }) => user === 'admin')
const renamed = around(async (request, next) => {
  const response = await next(new Request(request.url.replace('old=', 'q='), request))
  return new Response(response.body, { status: response.status, headers: { 'x-around': 'yes' } })
})

export const lifetimeRoutes = (mount) => ({
  '/me': [{ user: User }, echo, [auth]],
  '/admin': [{ user: User, q: query('q', v.optional(v.string())) }, echo, [auth, renamed, adminOnly]],
  '/resource': [{ id: resource }, () => echo('done')],
  '/held': [{ id: resource }, held],
  '/overtaken': [{ id: resource }, held],
  '/waits': [{ id }, (values) => note(values.id, 'started') ?? held(values)],
  '/stream': [{ id: resource }, ({ id }) => gated(id, sendLast)],
  '/broken': [{ id: resource }, ({ id }) => gated(id, (controller) => controller.error(new Error('Source failed')))],
  '/endless': [{ id: resource }, endless],
  '/contend': [{ login: Login }, contend],
  '/only': [{ id, only: Only }, held],
  '/stats': [{}, () => echo({ login: Login.stats(), only: Only.stats() })],
  '/orphan': [{ value: slowToMake(`${mount}-orphan`) }, echo],
  '/singleton': [{ arrived: provide({ id }, ({ id }) => note(id, 'arrived')), value: slowToMake(mount) }, echo],
})
