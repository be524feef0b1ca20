import { Hono } from 'hono'
import { attempt, guard, handler, maybe, preconditions } from 'reqbind'
import { route } from 'reqbind/hono'
import { expect, test } from 'vitest'
import { get, outcome } from '../binding.js'

const [BEFORE, THEN, AFTER] = ['36', '37', '38'].map((second) => `Sun, 06 Nov 1994 08:49:${second} GMT`)
const STORED = { etag: 'v7', modified: new Date('1994-11-06T08:49:37.900Z') }
const NAMES = { im: 'if-match', inm: 'if-none-match', ius: 'if-unmodified-since', ims: 'if-modified-since' }

function ask(method: string, sent: object, resource, options?) {
  const headers = Object.entries(sent).flatMap(([name, value]) => (value === undefined ? [] : [[NAMES[name], value]]))
  const handle = handler({ check: preconditions(options) }, ({ check }) => check(resource) ?? new Response())
  return handle(new Request('http://localhost/', { method, headers }))
}

/** Section 13.2.2, a step to a row: the header, the one that silences it, its methods, and the status if it is false. */
const STEPS = [
  ['im', undefined, /./, () => 412],
  ['ius', 'im', /./, () => 412],
  ['inm', undefined, /./, (method) => (/GET|HEAD/.test(method) ? 304 : 412)],
  ['ims', 'inm', /GET|HEAD/, () => 304],
]
const TEXTS = {
  im: { true: '"v7"', false: '"v6"' },
  ius: { true: THEN, false: BEFORE },
  inm: { true: '"v6"', false: '"v7"' },
  ims: { true: BEFORE, false: THEN },
}

test.each(['GET', 'HEAD', 'PUT', 'POST', 'PATCH', 'DELETE'])('%s follows RFC 9110 in all 81 mixtures', (method) => {
  let mixtures = [{}]
  for (const name in NAMES) {
    mixtures = mixtures.flatMap((rest) => [undefined, true, false].map((truth) => ({ ...rest, [name]: truth })))
  }
  expect(mixtures).toHaveLength(81)
  for (const truths of mixtures) {
    const failed = STEPS.find(
      ([name, silencer, methods]) => truths[name] === false && truths[silencer] === undefined && methods.test(method),
    )
    const sent = Object.fromEntries(Object.keys(NAMES).map((name) => [name, TEXTS[name][truths[name]]]))
    expect([sent, ask(method, sent, STORED).status]).toEqual([sent, failed?.[3](method) ?? 200])
  }
})

test.each([
  ['W/"1"', 'W/"1"', false, true],
  ['W/"1"', 'W/"2"', false, false],
  ['W/"1"', '"1"', false, true],
  ['"1"', 'W/"1"', false, true],
  ['"1"', '"1"', true, true],
])("%s and %s compare as in the RFC's table", (etag, sent, strongly, weakly) => {
  expect(ask('PUT', { im: sent }, { etag }).status).toBe(strongly ? 200 : 412)
  expect(ask('GET', { inm: sent }, { etag }).status).toBe(weakly ? 304 : 200)
})

test.each([
  ['a list', 'PUT', { im: '"a" ,, "v7",W/"b"' }, STORED, 200],
  ['a comma in a tag', 'GET', { inm: '"x", "a,b"' }, { etag: 'a,b' }, 304],
  ['a backslash in a tag', 'GET', { inm: '"x\\", "v7"' }, STORED, 304],
  ['any, of one that exists', 'PUT', { im: '*' }, {}, 200],
  ['any, of none', 'PUT', { im: '*' }, undefined, 412],
  ['a tag, of none', 'DELETE', { im: '"v7"' }, undefined, 412],
  ['a tag, of one with no tag', 'PUT', { im: '"v7"' }, {}, 412],
  ['to create', 'PUT', { inm: '*' }, undefined, 200],
  ['to create what exists', 'PUT', { inm: '*' }, {}, 412],
  ['a later date', 'GET', { ims: AFTER }, STORED, 304],
  ['an RFC 850 date', 'GET', { ims: 'Sunday, 06-Nov-94 08:49:37 GMT' }, STORED, 304],
  ['an asctime date', 'GET', { ims: 'Sun Nov  6 08:49:37 1994' }, STORED, 304],
  ['an ISO date', 'GET', { ims: '2030-01-01T00:00:00Z' }, STORED, 200],
  ['two dates', 'GET', { ims: `${AFTER}, ${AFTER}` }, STORED, 200],
  ['no date', 'PUT', { ius: 'Yesterday' }, STORED, 200],
  ['a date, of one with no date', 'PUT', { ius: BEFORE }, { etag: 'v7' }, 200],
  ['a malformed If-None-Match', 'GET', { inm: 'v7 "\xff' }, STORED, 200],
  ['a malformed If-Match', 'PUT', { im: 'v7' }, STORED, 412],
  ['an empty If-Match', 'PUT', { im: '' }, STORED, 412],
  ['OPTIONS', 'OPTIONS', { im: '"v6"' }, STORED, 200],
])('%s', (_, method, sent, resource, status) => expect(ask(method, sent, resource).status).toBe(status))

test.each([
  ['GET', {}, STORED, 200],
  ['DELETE', {}, STORED, 428],
  ['PUT', {}, undefined, 428],
  ['PUT', { im: '"v7"' }, STORED, 200],
  ['PUT', { im: '"v6"' }, STORED, 412],
  ['PUT', { inm: '*' }, undefined, 200],
  ['PUT', { ius: THEN }, STORED, 200],
  // A condition that is ignored protects nothing.
  ['PUT', { ius: THEN }, { etag: 'v7' }, 428],
  ['PUT', { ius: 'soon' }, STORED, 428],
  ['PUT', { ims: BEFORE }, STORED, 428],
  ['PUT', { inm: 'v6' }, STORED, 428],
])('where a condition is required, %s with %j on %j gives %i', (method, sent, resource, status) =>
  expect(ask(method, sent, resource, { required: true }).status).toBe(status),
)

test('a 304 has no body, and the ETag or else the date', () => {
  const [tagged, dated] = [STORED, { modified: STORED.modified }].map((each) => ask('GET', { ims: THEN }, each))
  expect([tagged.body, [...tagged.headers], [...dated.headers]]).toEqual([
    null,
    [['etag', '"v7"']],
    [['last-modified', THEN]],
  ])
})

test("a 304 has the headers that are set on Hono's context", async () => {
  const show = route({ check: preconditions() }, ({ check }, c) => {
    c.header('cache-control', 'no-cache')
    return check(STORED) ?? c.text('')
  })
  const { status, headers } = await new Hono().get('/', show).request(get('/', { 'if-none-match': '"v7"' }))
  expect([status, headers.get('cache-control'), headers.get('etag')]).toEqual([304, 'no-cache', '"v7"'])
})

test('it composes', async () => {
  const conditional = () => get('/', { 'if-none-match': '"v7"' })
  const isStale = guard({ check: preconditions() }, ({ check }) => check(STORED) ?? true)
  expect(await outcome(isStale, conditional())).toMatchObject({ status: 304 })
  expect(await outcome(maybe(preconditions()), '/')).toBeUndefined()
  expect((await outcome(attempt(preconditions()), conditional())).value(STORED).status).toBe(304)
})

test.each([{ etag: 'a b' }, { etag: 'a"b' }, { etag: 'é\n' }, { modified: new Date(Number.NaN) }])(
  '%j is a bug',
  (resource) => expect(() => ask('PUT', {}, resource)).toThrow(/etag must be|valid date/),
)
