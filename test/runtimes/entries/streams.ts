import { Hono } from 'hono'
import { handler, header, provide, query, responses } from 'reqbind'
import { route } from 'reqbind/hono'
import * as v from 'valibot'
import { listen } from './listen.js'

const Row = v.object({ n: v.bigint(), text: v.optional(v.string()) })
const TYPES = { lines: 'application/x-ndjson', events: 'text/event-stream' }

const runs = new Map()
const runOf = (id) => runs.get(id) ?? runs.set(id, { notes: [], made: 0, isOpen: false }).get(id)
const pause = () => new Promise((resolve) => setTimeout(resolve, 10))
const row = (n, text?) => ({ n: BigInt(n), text, hash: 'hush' })

const SCRIPTS = {
  async *gated(run) {
    yield row(1)
    while (!run.isOpen) await pause()
    yield row(2)
  },
  async *ticking() {
    for (let n = 1; ; n++) yield await pause().then(() => row(n))
  },
  *flood() {
    for (let n = 1; n <= 400_000; n++) yield row(n, 'x'.repeat(1000))
  },
  *misfit() {
    yield* [row(1), { n: 'hush' }]
  },
  *misfitFirst() {
    yield { n: 'hush' }
  },
  async *quiet(run) {
    while (!run.isOpen) await pause()
    yield row(1)
  },
  /** Each connection gives two rows, and starts after the last one that the client had. */
  *resumed(_, last = 0) {
    yield* [row(last + 1, 'a\n\nevent: forged\r\ndata: 1'), row(last + 2, 'é\u2028')]
  },
}

const id = query('id', v.string())
const bare = {
  id,
  script: query('script', v.picklist(Object.keys(SCRIPTS))),
  format: query('format', v.picklist(Object.keys(TYPES))),
  last: header('last-event-id', v.optional(v.number())),
  respond: responses({ 200: [{ lines: Row }, { events: { row: Row } }] }),
}
const leased = { ...bare, lease: provide({ id }, ({ id }, { defer }) => defer(() => runOf(id).notes.push('cleanup'))) }

function answer({ id, script, format, last, respond }) {
  const run = runOf(id)
  async function* items() {
    try {
      for await (const data of SCRIPTS[script](run, last)) {
        run.made++
        yield format === 'lines' ? data : { event: 'row', id: data.n, data }
      }
    } finally {
      run.notes.push('return')
    }
  }
  return respond(200, items(), { type: TYPES[format] })
}

const app = new Hono()
  .get('/', (c) => c.html('<!doctype html><link rel=icon href=data:,>'))
  .get('/leased', route(leased, answer))
  .get('/run', (c) => c.json(runOf(c.req.query('id'))))
  .post('/run', (c) => c.json((runOf(c.req.query('id')).isOpen = true)))
const plain = handler(bare, answer)

export default listen((request, ...args) => (request.url.includes('/bare?') ? plain : app.fetch)(request, ...args))
