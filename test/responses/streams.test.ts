import { EventEmitter, on } from 'node:events'
import { Hono } from 'hono'
import { handler, provide, responses } from 'reqbind'
import { route } from 'reqbind/hono'
import * as zod from 'reqbind/zod'
import * as v from 'valibot'
import { afterEach, describe, expect, test, vi } from 'vitest'
import * as z from 'zod'
import { get } from '../binding.js'
import { send } from './sending.js'

const Row = v.object({ id: v.bigint(), note: v.optional(v.string()) })
const LINES = { 200: { lines: Row } }
const EVENTS = { 200: { events: { placed: Row, ping: v.undefined() } } }
const row = (id, note?) => ({ id: BigInt(id), note, hash: 'hush' })
const never = new Promise(() => {})
const turn = () => new Promise((resolve) => setImmediate(resolve))

async function* later(items) {
  yield* items
}

function readerOf(response) {
  const reader = response.body.getReader()
  const read = async () => new TextDecoder().decode((await reader.read()).value)
  return { read, cancel: () => reader.cancel() }
}

/** All that arrives, and the error that cut it. */
async function untilCut(response) {
  let text = ''
  try {
    for await (const chunk of response.body) text += new TextDecoder().decode(chunk)
  } catch (error) {
    return [text, error.message]
  }
  return [text]
}

afterEach(() => void vi.useRealTimers())

test.each([
  ['a list', (items) => items],
  ['a set', (items) => new Set(items)],
  ['an iterator', (items) => items.values()],
  ['an async generator', later],
  ['a stream', (items) => ReadableStream.from(items)],
])('lines come from %s, stripped', async (_, wrap) => {
  const response = await send(LINES, 200, wrap([row(1), row(2)]))
  expect([[...response.headers], await response.text()]).toEqual([
    [['content-type', 'application/x-ndjson']],
    '{"id":"1"}\n{"id":"2"}\n',
  ])
})

test.each([
  ['lines', LINES, row(1)],
  ['events', EVENTS, { event: 'placed', data: row(1) }],
])('%s that are always ready let a timer run, though their reader never waits', async (_, entries, item) => {
  const reader = (await send(entries, 200, Array(200_000).fill(item))).body.getReader()
  let [hasTurned, bytes] = [false, 0]
  setTimeout(() => (hasTurned = true))
  while (!hasTurned && bytes < 1_000_000) bytes += (await reader.read()).value.length
  await reader.cancel()
  expect(hasTurned).toBe(true)
})

test('events have their name, id and data', async () => {
  const events = [{ event: 'placed', id: 7, data: row(1), hash: 'hush' }, { event: 'ping' }, { event: 'ping', id: '' }]
  const response = await send(EVENTS, 200, events, { headers: { 'cache-control': 'no-store' } })
  expect([Object.fromEntries(response.headers), await response.text()]).toEqual([
    { 'content-type': 'text/event-stream', 'cache-control': 'no-store', 'x-accel-buffering': 'no' },
    'event: placed\nid: 7\ndata: {"id":"1"}\n\nevent: ping\ndata: null\n\nevent: ping\nid: \ndata: null\n\n',
  ])
})

test('an asynchronous schema keeps the order, and respond still answers at once', async () => {
  const Slow = v.pipeAsync(
    v.number(),
    v.transformAsync(async (n) => (n === 1 ? turn().then(() => n) : n)),
  )
  const response = handler({ respond: responses({ 200: { lines: Slow } }) }, ({ respond }) => respond(200, [1, 2]))(
    get('/'),
  )
  expect(await response.text()).toBe('1\n2\n')
})

test("zod's schemas work in a list, in lines and in events", async () => {
  const Item = z.object({ id: z.bigint() })
  const respond = zod.responses({ 200: [{ lines: Item }, { events: { placed: Item } }] })
  const textOf = (...args) => handler({ respond }, (values) => values.respond(200, ...args))(get('/')).text()
  expect(await textOf([row(1)])).toBe('{"id":"1"}\n')
  expect(await textOf([{ event: 'placed', data: row(1) }], { type: 'text/event-stream' })).toBe(
    'event: placed\ndata: {"id":"1"}\n\n',
  )
})

test.each([
  [LINES, (data) => data, 1],
  [EVENTS, (data) => ({ event: 'placed', data }), 3],
])('no value starts a line of its own: %#', async (entries, itemOf, count) => {
  const note = 'a\n\ndata: 1\r\u0085\u2028\u2029\v\f'
  const text = await (await send(entries, 200, [itemOf(row(1, note))])).text()
  expect(text.match(/[\n\r\v\f\u0085\u2028\u2029]/g)).toHaveLength(count)
  expect(JSON.parse(text.slice(text.indexOf('{'))).note).toBe(note)
})

const ONE_LINE = 'must be a number, or one line of text'

test.each([
  [{ event: 'placed', data: { id: 'hush' } }, '"1[data][id]" does not fit the schema, which expects bigint'],
  [{ event: 'hush' }, '"1[event]" must be one of the declared events: placed, ping'],
  [{ event: 'constructor' }, '"1[event]" must be one of the declared events: placed, ping'],
  [null, '"1[event]" must be one of the declared events: placed, ping'],
  [{ event: 'ping', id: '1\ndata: 2' }, `"1[id]" ${ONE_LINE}`],
  [{ event: 'ping', id: '1\r' }, `"1[id]" ${ONE_LINE}`],
  [{ event: 'ping', id: '\0' }, `"1[id]" ${ONE_LINE}`],
  [{ event: 'ping', id: ['\n'] }, `"1[id]" ${ONE_LINE}`],
])('the event %j cuts the stream', async (event, reason) => {
  const response = await send(EVENTS, 200, later([{ event: 'ping' }, event, { event: 'ping' }]))
  expect(await untilCut(response)).toEqual(['event: ping\ndata: null\n\n', `respond(200): the member ${reason}.`])
})

test.each([[undefined], ['text'], [{}], [Promise.resolve([])]])('%j is no iterable of items', async (value) => {
  await expect(send({ 200: { lines: v.string() } }, 200, value)).rejects.toThrow(
    'respond(200): the value must be a list, an iterable or an async iterable.',
  )
})

describe.each([
  ['lines', LINES, (data) => data, '{"id":"1"}\n'],
  ['events', EVENTS, (data) => ({ event: 'placed', data }), 'event: placed\ndata: {"id":"1"}\n\n'],
])('%s', (_, entries, itemOf, firstText) => {
  /** A route with a cleanup, whose generator notes its own end. */
  function leased(generate) {
    const log = []
    const db = provide({}, (_, { defer }) =>
      defer(({ error }) => log.push(error ? `cleanup: ${error.message}` : 'cleanup')),
    )
    async function* items() {
      try {
        for await (const data of generate()) yield itemOf(data)
      } finally {
        await turn()
        log.push('return')
      }
    }
    const spec = { db, respond: responses(entries) }
    const answer = ({ respond }) => respond(200, items())
    return { log, handle: handler(spec, answer), app: new Hono().get('/', route(spec, answer)) }
  }
  const logged = (log, expected) => vi.waitFor(() => expect(log).toEqual(expected), { interval: 5, timeout: 20_000 })

  function* endless() {
    for (;;) yield row(1)
  }

  /** An endless iterator that counts its calls. */
  function counted() {
    const calls = { next: 0, return: 0 }
    const iterator = {
      next: () => ({ value: itemOf(row(++calls.next, 'x'.repeat(1000))) }),
      return: () => ({ done: true, value: ++calls.return }),
    }
    return { calls, iterable: { [Symbol.iterator]: () => iterator } }
  }

  test('an item leaves while the next is being waited for', async () => {
    async function* items() {
      yield itemOf(row(1))
      await never
    }
    expect(await readerOf(await send(entries, 200, items())).read()).toBe(firstText)
  })

  test('items are taken only as they are read', async () => {
    const { calls, iterable } = counted()
    const { read, cancel } = readerOf(await send(entries, 200, iterable))
    await turn()
    expect(calls.next).toBe(0)
    const taken = (await read()).split('"id"').length - 1
    await turn()
    await cancel()
    expect([calls, taken < 20]).toEqual([{ next: taken, return: 1 }, true])
  })

  test('the cleanups wait for the last item', async () => {
    let go: () => void
    const { log, handle } = leased(async function* () {
      await new Promise((resolve) => (go = resolve))
      yield row(1)
    })
    const text = (await handle(get('/'))).text()
    await turn()
    expect(log).toEqual([])
    go()
    expect(await text).toContain(firstText)
    await logged(log, ['return', 'cleanup'])
  })

  test.each(['handle', 'app'])(
    'a client that leaves a %s ends the iterator, and then the cleanups run',
    async (kind) => {
      const { log, handle, app } = leased(endless)
      const { read, cancel } = readerOf(await (kind === 'app' ? app.fetch : handle)(get('/')))
      await read()
      await cancel()
      await logged(log, ['return', 'cleanup'])
    },
  )

  test.each(['before', 'after'])('a signal that aborts %s the response is made ends the iterator', async (when) => {
    const { calls, iterable } = counted()
    const leaving = new AbortController()
    const handle = handler({ respond: responses(entries) }, ({ respond }) => respond(200, iterable))
    if (when === 'before') leaving.abort(new Error('Gone.'))
    const response = handle(new Request('http://localhost/', { signal: leaving.signal }))
    leaving.abort(new Error('Gone.'))
    expect([await untilCut(response), calls]).toEqual([['', 'Gone.'], { next: 0, return: 1 }])
  })

  test('HEAD takes no item', async () => {
    const { calls, iterable } = counted()
    const handle = handler({ respond: responses(entries) }, ({ respond }) => respond(200, iterable))
    const response = handle(new Request('http://localhost/', { method: 'HEAD' }))
    expect([await response.text(), calls]).toEqual(['', { next: 0, return: 1 }])
  })

  test('a misfit cuts the stream after the items before it, and reaches the cleanups', async () => {
    const { log, handle } = leased(() => [row(1), { id: 'hush' }, row(3)])
    const [text, message] = await untilCut(await handle(get('/')))
    expect([text, message]).toEqual([
      firstText,
      expect.stringMatching(/^respond\(200\): the member "1.*\[id\]" does not/),
    ])
    await logged(log, ['return', `cleanup: ${message}`])
  })

  test('so does an error of the iterator', async () => {
    const { log, handle } = leased(function* () {
      yield row(1)
      throw new Error('The cursor broke.')
    })
    expect(await untilCut(await handle(get('/')))).toEqual([firstText, 'The cursor broke.'])
    await logged(log, ['return', 'cleanup: The cursor broke.'])
  })
})

describe('a quiet feed', () => {
  test('says at once that it is open, and then sends a comment every 15 seconds', async () => {
    vi.useFakeTimers()
    const emitter = new EventEmitter()
    async function* events() {
      for await (const [event] of on(emitter, 'event')) yield event
    }
    const { read, cancel } = readerOf(await send(EVENTS, 200, events()))
    async function within(ms) {
      const piece = read()
      await vi.advanceTimersByTimeAsync(ms - 1)
      expect(await Promise.race([piece, 'nothing yet'])).toBe('nothing yet')
      await vi.advanceTimersByTimeAsync(1)
      return piece
    }
    expect([await within(100), await within(15_000), await within(15_000)]).toEqual([':\n\n', ':\n\n', ':\n\n'])
    emitter.emit('event', { event: 'ping' })
    expect(await read()).toBe('event: ping\ndata: null\n\n')
    await cancel()
    expect(emitter.listenerCount('event')).toBe(0)
  })

  test('gives up its lease when the client leaves, though its generator never yields again', async () => {
    vi.useFakeTimers()
    const cleanup = vi.fn()
    async function* events() {
      yield await never
    }
    const spec = { db: provide({}, (_, { defer }) => defer(cleanup)), respond: responses(EVENTS) }
    const response = await handler(spec, ({ respond }) => respond(200, events()))(get('/'))
    void response.body.cancel()
    await vi.advanceTimersByTimeAsync(249)
    expect(cleanup).not.toHaveBeenCalled()
    await vi.advanceTimersByTimeAsync(1)
    expect(cleanup).toHaveBeenCalledOnce()
  })
})
