import { filter, header, key, override, provide, singleton } from 'reqbind'
import { ambient, current } from 'reqbind/ambient'
import * as v from 'valibot'
import { describe, expect, test } from 'vitest'
import { answer, done, eventually, hosts, pause, tap } from '../context/hosts.js'

const User = key('user').of()
const auth = filter(User, { name: header('x-user', v.string()) }, ({ name }) => name)
const as = (name) => ({ headers: { 'x-user': name } })
const service = async () => pause(1).then(() => current(User))
const whoami = async () => new Response(await service())

test('outside a request, the error says so', () => expect(() => current(User)).toThrow(/"user".*outside a request/))

describe.each(hosts)('%s', (_, app) => {
  test.each([
    ['outside', [ambient, auth]],
    ['inside', [auth, ambient]],
  ])('with ambient %s the filter, a service gets the user of its own request', async (_, filters) => {
    const send = app({}, whoami, ...filters)
    const names = Array.from({ length: 50 }, (_, index) => `u${index}`)
    expect(await Promise.all(names.map((name) => answer(send('/', as(name)))))).toEqual(
      names.map((name) => [200, name]),
    )
  })

  test.each([
    ['an override', [ambient, override(User, 'fake'), auth], 200, 'fake'],
    ['no filter', [ambient], 500, 'No filter has set the key "user"'],
    ['no ambient', [auth], 500, 'no ambient filter'],
  ])('with %s', async (_, filters, status, text) => {
    expect(await answer(app({}, whoami, ...filters)('/', as('ada')))).toEqual([status, expect.stringContaining(text)])
  })

  test('cleanups get it too, whoever ends the response', async () => {
    const seen = []
    const audit = provide({}, (_, { defer }) => {
      defer(async () => seen.push(await service()))
      defer(async () => seen.push(await service()), { until: 'handler' })
    })
    const response = await app({ audit }, () => new Response(tap().body), ambient, auth)('/', as('ada'))
    await app({}, () => response.body.cancel().then(done), ambient, auth)('/', as('bob'))
    await eventually(() => expect(seen).toEqual(['ada', 'ada']))
  })

  test('a singleton cannot capture the first user', async () => {
    const send = app({ captured: singleton(service) }, done, ambient, auth)
    expect(await answer(send('/', as('ada')))).toEqual([500, expect.stringContaining('outside a request')])
  })
})
