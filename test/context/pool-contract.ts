// What `pool` and `redisPool` both promise.

import { extract, guard, override, provide, query } from 'reqbind'
import * as v from 'valibot'
import { expect, test } from 'vitest'
import { get } from '../binding.js'
import { answer, done, endless, eventually, fail, gate, pause, tap } from './hosts.js'

export function poolContract(makePool, app) {
  const reaches = (logins, counts) => eventually(async () => expect(await logins.stats()).toMatchObject(counts))
  const show = ({ login }) => new Response(login)

  /** A pool of one item, which a request holds until `finish`. */
  async function busy(options?) {
    const [login, stream] = [await makePool(['a'], options), tap()]
    const text = (await app({ login }, () => new Response(stream.body))()).text()
    return { login, finish: () => stream.end() ?? text }
  }

  test('a session is closed before its login goes to the next request', async () => {
    const login = await makePool(['a', 'b', 'c', 'a'])
    const [open, used] = [new Set(), new Set()]
    const session = provide({ login }, ({ login }, { defer }) => {
      if (open.has(login)) throw new Error('shared')
      open.add(login)
      defer(() => pause(2).then(() => open.delete(login)))
      return used.add(login)
    })
    const send = app({ session }, () => pause(2).then(done))
    expect(await Promise.all(Array.from({ length: 40 }, () => answer(send())))).toEqual(Array(40).fill([200, 'done']))
    await reaches(login, { size: 3, leased: 0, waiting: 0 })
    expect([open.size, [...used].sort()]).toEqual([0, ['a', 'b', 'c']])
  })

  test('first come, first served', async () => {
    const { login, finish } = await busy()
    const served = []
    const send = app({ login, n: query('n', v.number()) }, ({ n }) => new Response(`${served.push(n)}`))
    const order = [...Array(10).keys()]
    const answers = Promise.all(order.map((n) => answer(send(`/?n=${n}`))))
    await reaches(login, { leased: 1, waiting: 10 })
    await finish()
    await answers
    expect(served).toEqual(order)
  })

  test.each([
    [{ waitMs: 20 }, 'in time'],
    [{ waitMs: 0 }, 'in time'],
    [{ maxWaiting: 0 }, 'Too many'],
  ])('with %j, a busy pool gives 503 and Retry-After', async (options, detail) => {
    const { login, finish } = await busy(options)
    const response = await app({ login }, show)()
    expect([response.status, response.headers.get('retry-after')]).toEqual([503, '1'])
    expect((await response.json()).detail).toContain(detail)
    await finish()
    await reaches(login, { leased: 0, waiting: 0 })
  })

  test('a waiter that disconnects leaves its place in a full queue', async () => {
    const { login, finish } = await busy({ maxWaiting: 1 })
    const [send, client] = [app({ login }, show), new AbortController()]
    const leaving = send('/', { signal: client.signal })
    await reaches(login, { waiting: 1 })
    expect((await send()).status).toBe(503)
    client.abort()
    expect((await leaving).status).toBe(503)
    await reaches(login, { leased: 1, waiting: 0 })
    const next = send()
    await finish()
    expect(await answer(next)).toEqual([200, 'a'])
  })

  test('a bad request does not wait for a lease', async () => {
    const { login, finish } = await busy()
    expect((await app({ login, n: query('n', v.number()) }, show)()).status).toBe(400)
    await finish()
  })

  test('a request has one lease, however many read it, and gets the item itself', async () => {
    const item = { user: 'a' }
    const login = await makePool([item])
    const send = app(
      { login },
      ({ login }) => Response.json(login === item),
      guard({ login }, () => true),
    )
    expect(await answer(send())).toEqual([200, 'true'])
  })

  test.each([
    ['a throw', fail('bug')],
    ['a large response that nobody reads', () => new Response(endless())],
  ])('the item comes back after %s', async (_, respond) => {
    const login = await makePool(['a'], { idleMs: 20 })
    await app({ login }, respond)()
    expect(await answer(app({ login }, show)())).toEqual([200, 'a'])
  })

  test('the item comes back from an extract that its handler did not wait for', async () => {
    const { login, finish } = await busy()
    const extracted = gate()
    function respond(_, request) {
      extracted.open(extract({ login }, request))
      return done()
    }
    await answer(
      app(
        {},
        respond,
        guard({}, () => true),
      )(),
    )
    await finish()
    expect((await extracted.passed).isErr()).toBe(true)
    await reaches(login, { leased: 0, waiting: 0 })
  })

  test('extract alone takes no item', async () => {
    const login = await makePool(['a'])
    await expect(extract({ login }, get('/'))).rejects.toThrow('extract() alone')
    expect(await login.stats()).toEqual({ size: 1, leased: 0, waiting: 0 })
  })

  test('override replaces the item', async () => {
    const login = await makePool(['a'])
    expect(await answer(app({ login }, show, override(login, 'fake'))())).toEqual([200, 'fake'])
  })

  test.each([
    [[], {}, 'at least one item'],
    [['a'], { waitMs: Number.NaN }, 'waitMs'],
    [['a'], { maxWaiting: -1 }, 'maxWaiting'],
  ])('%j with %o is refused at declaration', async (items, options, message) => {
    await expect(async () => makePool(items, options)).rejects.toThrow(message)
  })
}
