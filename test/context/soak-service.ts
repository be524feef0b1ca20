// A service that misbehaves as each request asks, and keeps a ledger of all that it opens and closes.

import { once } from 'node:events'
import { Hono } from 'hono'
import { around, filter, handler, header, key, pool, provide, query, text } from 'reqbind'
import { bind, middleware, route } from 'reqbind/hono'
import * as v from 'valibot'
import { done, endless, fail, pause } from './hosts.js'

export function soakService(hangUp: (id: number) => Promise<unknown>) {
  const ledger = { opened: 0, faults: [], runs: [], reached: new Map(), waited: 0 }
  const pools = {
    main: pool(['a', 'b', 'c'], { waitMs: 60_000 }),
    // Timeouts and a full queue race with releases here.
    tight: pool(['x'], { waitMs: 2, maxWaiting: 1 }),
    // The test keeps the only item of these two.
    brief: pool(['y'], { waitMs: 1 }),
    patient: pool(['z'], { waitMs: 60_000 }),
  }
  const [holders, timeouts] = [new Map(), new Map()]
  const note = (stage) => ledger.reached.set(stage, (ledger.reached.get(stage) ?? 0) + 1)

  /** Defers a cleanup, and counts how often it runs. */
  function counted(scope, cleanup, options?) {
    const index = ledger.runs.push(0) - 1
    scope.defer((outcome) => ++ledger.runs[index] && cleanup(outcome), options)
  }

  /** Has the client hang up, if this is its stage, and goes on only when the server has noticed. */
  async function stage({ id, kind, signal }, name) {
    if (kind !== `hang up ${name}`) return
    if (signal.aborted) ledger.faults.push(`${id} was gone before its stage`)
    hangUp(id)
    await once(signal, 'abort')
    note(kind)
  }

  const Job = key('job').of()
  const job = filter(
    Job,
    { id: header('x-id', v.number()), kind: header('x-kind', v.string()) },
    async (values, scope) => {
      const job = { ...values, signal: scope.signal }
      counted(scope, ({ response }) => {
        if (job.kind === 'hang up in the upload' && response.status === 400) note(job.kind)
        if (job.kind === 'hang up in the queue' && response.status === 503) note(job.kind)
      })
      await stage(job, 'in a filter')
      if (job.kind === 'hang up in the upload') hangUp(job.id)
      return job
    },
  )

  const sessionOf = (login) =>
    provide({ job: Job, login }, async ({ job, login }, scope) => {
      if (holders.has(login)) ledger.faults.push(`${job.id} and ${holders.get(login)} shared ${login}`)
      if (pools.main.stats().waiting) ledger.waited++
      holders.set(login, job.id)
      ledger.opened++
      async function close() {
        // Its response may be complete by now, and then no signal tells of it.
        if (job.kind === 'hang up in a cleanup') await hangUp(job.id).then(() => note(job.kind))
        await (job.id % 4 ? undefined : pause(0))
        holders.delete(login)
        if (job.kind === 'failed cleanup') throw new Error('cleanup')
      }
      counted(scope, close, job.kind === 'stalled client' ? { idleMs: 20 } : {})
      await stage(job, 'in a provider')
      return {
        use: () => holders.get(login) === job.id || ledger.faults.push(`${job.id} used ${login} after its release`),
      }
    })

  const tx = provide({ job: Job }, ({ job }, scope) => {
    const commit = () => (job.kind === 'failed commit' ? fail('commit')() : stage(job, 'in the commit'))
    counted(scope, commit, { until: 'handler' })
  })
  const enqueue = provide({ job: Job }, ({ job }) => void hangUp(job.id))
  const common = { job: Job, n: query('n', v.optional(v.number())), session: sessionOf(pools.main), tx }
  const specs = {
    '/': common,
    '/upload': { ...common, body: text() },
    '/tight': { job: Job, session: sessionOf(pools.tight) },
    '/brief': { ...common, login: pools.brief },
    '/patient': { ...common, enqueue, login: pools.patient },
  }

  function rows(job, session) {
    let [sent, isCancelled] = [0, false]
    async function pull(controller) {
      await pause(0)
      if (!isCancelled) await stage(job, sent ? 'in mid-stream' : 'before the first chunk')
      if (isCancelled) return
      session.use()
      if (job.kind === 'broken stream' && sent) throw new Error('stream')
      controller.enqueue(new TextEncoder().encode(`${sent}`))
      if (++sent === 3) controller.close()
      else if (job.signal.aborted) await new Promise(() => {})
    }
    return new ReadableStream({ pull, cancel: () => void (isCancelled = true) })
  }

  async function respond({ job, session }) {
    const { kind } = job
    await stage(job, 'in the handler')
    await timeouts.get(job.id)
    if (kind === 'overtaken' || kind === 'race for a lease') await pause(3)
    session.use()
    if (kind === 'throw') throw new Error('handler')
    if (kind === 'stalled client') return new Response(endless({ push: () => note(kind) }))
    if (kind === 'HEAD of a stream' || kind === 'replaced') return new Response(new ReadableStream())
    // Hono drops what an overtaken handler of its own returns, where `bind` cannot cancel it.
    const isStream = kind === 'overtaken' ? job.id % 3 === 0 : /stream|chunk/.test(kind) || job.id % 2
    return isStream ? new Response(rows(job, session)) : new Response('012')
  }

  const outer = around((request, next) => {
    const kind = request.headers.get('x-kind')
    if (kind !== 'overtaken') return kind === 'replaced' ? next().then(done) : next()
    const timeout = pause(1).then(() => new Response('', { status: 504 }))
    timeouts.set(Number(request.headers.get('x-id')), timeout)
    return Promise.race([next(), timeout])
  })

  const handlers = Object.fromEntries(Object.entries(specs).map(([path, spec]) => [path, handler(spec, respond)]))
  const plain = job(outer((request) => handlers[new URL(request.url).pathname.replace(/^\/(bind|route)/, '')](request)))
  const hono = new Hono().use(middleware(job, outer))
  for (const [path, spec] of Object.entries(specs)) {
    hono.all(`/bind${path}`, bind(spec), (c) => respond(c.var)).all(`/route${path}`, route(spec, respond))
  }
  return { apps: { plain, hono }, pools, ledger, holders }
}
