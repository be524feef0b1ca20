import { expect, test } from 'vitest'
import { type Client, newId, outcomeOf, refused } from '../client.js'
import { type Runtime, WORKERS } from '../hosts.js'

const as = (token: string) => ({ headers: { authorization: `Bearer ${token}` } })
const times = (count: number, run) => Promise.all(Array.from({ length: count }, (_, index) => run(index)))

export function context({ ask, send, eventually, notes, visit }: Client, runtime: Runtime, mount: string) {
  test.each([
    ['a key that a filter set', '/me', as('ann'), { user: 'ann' }],
    ['no token', '/me', {}, refused(401, 'header authorization missing')],
    ['a token that the filter refuses', '/me', as('bad'), refused(401)],
    ['a rewritten request', '/admin?old=x', as('admin'), { user: 'admin', q: 'x' }],
  ])('answers %s', async (_, path, init, expected) => {
    expect(await ask(path, init)).toEqual(expected)
  })

  test("a guard's refusal passes back through the filters around it", async () => {
    const { status, headers } = await send('/admin', as('ann'))
    expect([status, headers.get('x-around')]).toEqual([403, 'yes'])
  })

  test('concurrent requests keep their own keys', async () => {
    expect(await times(20, (index) => ask('/me', as(`u${index}`)))).toEqual(await times(20, (n) => ({ user: `u${n}` })))
  })

  test('a pool never leases one item to two of many requests', async () => {
    const answers = await times(40, () => ask('/contend'))
    expect(answers).toEqual(Array(40).fill({ login: expect.stringMatching(/^[abc]$/), isShared: false }))
    await eventually('/stats').toMatchObject({ login: { size: 3, leased: 0, waiting: 0 } })
  })

  test('a full queue gets 503, and the waiter gets its turn', async () => {
    const id = newId()
    const first = ask(`/only?id=${id}`)
    await eventually('/stats').toMatchObject({ only: { leased: 1 } })
    const second = ask(`/only?id=${id}`)
    await eventually('/stats').toMatchObject({ only: { waiting: 1 } })
    const third = await send(`/only?id=${id}`)
    expect([third.headers.get('retry-after'), await outcomeOf(third)]).toEqual(['1', refused(503)])
    await ask(`/open?id=${id}`)
    expect([await first, await second]).toEqual(['done', 'done'])
    await eventually('/stats').toMatchObject({ only: { leased: 0, waiting: 0 } })
  })

  test('a waiter that disconnects keeps no item', async () => {
    const id = newId()
    const first = ask(`/only?id=${id}`)
    await eventually('/stats').toMatchObject({ only: { leased: 1 } })
    const waiter = visit(`/only?id=${id}`)
    await eventually('/stats').toMatchObject({ only: { waiting: 1 } })
    waiter.leave()
    // The edge runtimes do not abort `request.signal`, so there the waiter stays for its turn.
    const isTold = !WORKERS.includes(runtime)
    if (isTold) await eventually('/stats').toMatchObject({ only: { leased: 1, waiting: 0 } })
    await ask(`/open?id=${id}`)
    await first
    await eventually('/stats').toMatchObject({ only: { leased: 0, waiting: 0 } })
  })

  test('a singleton is made once for all the requests that wait on it', async () => {
    const id = newId()
    const answers = times(10, () => ask(`/singleton?id=${id}`))
    await notes(id).toHaveLength(10)
    await ask(`/open?id=${mount}`)
    expect(await answers).toEqual(Array(10).fill({ value: mount }))
    await notes(mount).toEqual(['made', 'open'])
  })

  test('a singleton is finished even if the client that started it leaves', async () => {
    const name = `${mount}-orphan`
    const first = visit('/orphan')
    await notes(name).toEqual(['made'])
    first.leave()
    await ask('/zone')
    await ask(`/open?id=${name}`)
    expect(await ask('/orphan')).toEqual({ value: name })
  })
}
