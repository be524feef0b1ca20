import { err } from 'neverthrow'
import { around, bean, extract, guard, handler, header, path, problem, provide, query, singleton } from 'reqbind'
import * as v from 'valibot'
import { describe, expect, test, vi } from 'vitest'
import { get } from '../binding.js'
import { answer, done, eventually, fail, gate, hosts, resource, retryingHosts } from './hosts.js'

const show = ({ value }) => Response.json(value)

test('the request that starts a singleton asks the runtime to let it finish', async () => {
  const kept: Promise<unknown>[] = []
  const app = handler({ value: singleton(async () => 'made') }, show)
  await app(get('/'), {}, { waitUntil: (work) => kept.push(work) })
  expect(await Promise.all(kept)).toEqual(['made'])
})

describe.each(hosts)('%s', (_, app) => {
  test('gateway headers become one object, and their issues join the others', async () => {
    const spec = { id: header('x-user-id', v.number()), roles: header('x-roles', v.array(v.string())) }
    const value = provide(spec, ({ id, roles }) => ({ id, isAdmin: roles.includes('admin') }))
    const send = app({ n: query('n', v.number()), value }, show)
    const headers = { 'x-user-id': '7', 'x-roles': 'staff, admin' }
    expect(await (await send('/?n=1', { headers })).json()).toEqual({ id: 7, isAdmin: true })
    expect((await (await send()).json()).errors.map(({ name }) => name)).toEqual(['n', 'x-user-id', 'x-roles'])
  })

  test.each([
    ['at once', (n) => n],
    ['later', async (n) => n],
  ])('a provider that answers %s runs once for a request, whoever reads it', async (_, give) => {
    let runs = 0
    const count = provide({}, () => give(++runs))
    const value = bean({ count, again: provide({ count }, ({ count }) => count) })
    const send = app(
      { value },
      show,
      guard({ count }, () => true),
    )
    expect([await (await send()).json(), await (await send()).json()]).toEqual(
      [1, 2].map((n) => ({ count: n, again: n })),
    )
  })

  test('no provider runs for a bad request, nor after one that refused', async () => {
    const [first, second] = [vi.fn(() => err(problem(404))), vi.fn()]
    const send = app({ a: provide({}, first), b: provide({}, second), n: query('n', v.number()) }, done)
    expect([(await send()).status, first.mock.calls.length]).toEqual([400, 0])
    expect([(await send('/?n=1')).status, first.mock.calls.length, second.mock.calls.length]).toEqual([404, 1, 0])
  })

  test('a singleton is made once, on first use, for all who wait', async () => {
    const ready = gate()
    const make = vi.fn(() => ready.passed)
    const send = app({ value: singleton(make) }, show)
    expect(make).not.toHaveBeenCalled()
    const answers = Promise.all([answer(send()), answer(send())])
    ready.open(5)
    expect([...(await answers), await answer(send())]).toEqual(Array(3).fill([200, '5']))
    expect(make.mock.calls).toEqual([[]])
  })

  test.each([
    ['a throw', fail('down'), 500],
    ['a rejection', async () => fail('down')(), 500],
    ['a problem', () => err(problem(503)), 503],
    ['a later problem', async () => err(problem(503)), 503],
  ])('a singleton is tried again after %s', async (_, failure, status) => {
    const send = app({ value: singleton(vi.fn(() => 5).mockImplementationOnce(failure)) }, show)
    expect([(await send()).status, await answer(send())]).toEqual([status, [200, '5']])
  })
})

test.each(retryingHosts)('%s: a provider that threw does not run again for the same request', async (_, app) => {
  const compute = vi.fn(fail('down'))
  const twice = around((_, next) =>
    next().then(
      () => next(),
      () => next(),
    ),
  )
  expect(await answer(app({ value: provide({}, compute) }, show, twice)())).toEqual([500, 'bug: down'])
  expect(compute).toHaveBeenCalledOnce()
})

test('a path id becomes an entity or a 404', async () => {
  const value = provide({ id: path('id', v.number()) }, ({ id }) =>
    id === 1 ? { id } : err(problem(404, 'No order.')),
  )
  const app = handler({ value }, show, { path: '/orders/:id' })
  const statuses = ['/orders/1', '/orders/2', '/orders/x'].map((url) => app(get(url)).status)
  expect(statuses).toEqual([200, 404, 400])
})

describe('extract', () => {
  test('runs providers', async () => {
    expect((await extract({ n: provide({}, async () => 1) }, get('/')))._unsafeUnwrap()).toEqual({ n: 1 })
  })

  test('alone, throws on defer, and still closes what was opened', async () => {
    const log = []
    await expect(extract({ a: resource(log, 'a') }, get('/'))).rejects.toThrow('under extract() alone')
    expect(log).toEqual(['a'])
  })

  test('under a filter, defers to that request', async () => {
    const log = []
    const spec = { a: resource(log, 'late'), b: resource(log, 'commit', { until: 'handler' }) }
    const inner = (request) => extract(spec, request).then(() => new Response(`${log.push('handler')}`))
    await guard({}, () => true)(inner)(get('/'))
    await eventually(() => expect(log).toEqual(['handler', 'commit', 'late']))
  })
})
