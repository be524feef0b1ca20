import { Hono } from 'hono'
import { handler } from 'reqbind'
import { route } from 'reqbind/hono'
import { clientAddress } from 'reqbind/node'
import { expect, test } from 'vitest'
import { get } from '../binding.js'

async function addressOf(extractor, headers = {}, remoteAddress = '10.0.0.1') {
  const respond = handler({ ip: extractor }, (values) => Response.json(values))
  return (await (await respond(get('/', headers), { incoming: { socket: { remoteAddress } } })).json()).ip
}

const chain = (value: string) => ({ 'x-forwarded-for': value })

test.each([clientAddress, clientAddress(), clientAddress({ hops: 0 })])(
  'believes no header untold (%#)',
  async (ip) => {
    const claims = { ...chain('192.0.2.1'), forwarded: 'for=192.0.2.1', 'x-real-ip': '192.0.2.1' }
    expect(await addressOf(ip, claims)).toBe('10.0.0.1')
  },
)

test.each([
  [{ hops: 1 }, chain('192.0.2.9, 192.0.2.1'), '192.0.2.1'],
  [{ hops: 2 }, chain('192.0.2.9,192.0.2.1, 10.0.0.2'), '192.0.2.1'],
  [{ hops: 1 }, chain('"open quote, 192.0.2.1'), '192.0.2.1'],
  [{ hops: 1 }, chain('192.0.2.1:4711'), '192.0.2.1'],
  [{ hops: 1 }, chain('[2001:DB8:0::1]:4711'), '2001:db8::1'],
  [{ hops: 1 }, {}, '10.0.0.1'],
  [{ hops: 2 }, chain('192.0.2.1'), undefined],
  [{ hops: 1 }, chain('192.0.2.1, unknown'), undefined],
  [{ hops: 1 }, chain('192.0.2.256'), undefined],
  [{ hops: 1 }, chain('1:2:3'), undefined],
  [{ hops: 1 }, chain(''), undefined],
  [{ header: 'X-Real-IP' }, { ...chain('192.0.2.9'), 'x-real-ip': '192.0.2.1' }, '192.0.2.1'],
  [{ header: 'forwarded' }, { forwarded: 'for=192.0.2.9, proto=https;For="[2001:db8::1]:80"' }, '2001:db8::1'],
  [{ header: 'forwarded' }, { forwarded: 'for=192.0.2.9;x=", for=192.0.2.1' }, '192.0.2.1'],
  [{ header: 'forwarded' }, { forwarded: 'host="a;for=192.0.2.9";for=192.0.2.1' }, '192.0.2.1'],
  [{ header: 'forwarded' }, { forwarded: 'for=_hidden' }, undefined],
])('with %o reads %o as %s', async (options, headers, expected) => {
  expect(await addressOf(clientAddress(options), headers)).toBe(expected)
})

test.each([
  ['::ffff:192.0.2.1', '192.0.2.1'],
  ['::1', '::1'],
  ['fe80::1%eth0', 'fe80::1'],
  [null, undefined],
])("writes the socket's %s as %s", async (remoteAddress, expected) => {
  expect(await addressOf(clientAddress, {}, remoteAddress)).toBe(expected)
})

test.each([{ hops: -1 }, { hops: 1.5 }, { header: 'a b' }])('refuses %o at declaration', (options) => {
  expect(() => clientAddress(options)).toThrow(/hops must be|not a header name/)
})

test('is undefined where there is no connection', async () => {
  const app = new Hono().get(
    '/',
    route({ ip: clientAddress }, ({ ip }, c) => c.text(String(ip))),
  )
  expect(await (await app.request('/')).text()).toBe('undefined')
})
