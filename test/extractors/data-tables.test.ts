import qs from 'qs'
import { dataTables, extract, handler, header } from 'reqbind'
import * as v from 'valibot'
import { describe, expect, test } from 'vitest'
import { bad, get, outcome, post, problemOf, refused } from '../binding.js'

const FORM = 'application/x-www-form-urlencoded; charset=UTF-8'
const columns = ['name', 'age', 'address.city']
const table = dataTables({ columns })

const search = (value = '', more = {}) => ({ value, regex: false, fixed: [], ...more })
const column = (data, more = {}) => ({ data, name: '', searchable: true, orderable: true, search: search(), ...more })
const by = (column, dir = 'asc') => ({ column, dir, name: '' })

/** A request with the members that DataTables 3 sends. The last column holds buttons. */
const sent = (changes = {}) => ({
  draw: 3,
  columns: [column('name'), column('age'), column('address.city'), column(null)],
  order: [],
  start: 20,
  length: 10,
  search: search('', { groups: [], groupsFixed: [] }),
  ...changes,
})
const plain = { draw: 3, offset: 20, limit: 10, search: '', searchable: columns, columnSearches: [], order: [] }

describe.each([
  ['a query', 'query', (data) => get(`/?${qs.stringify(data)}&_=1700000000000`)],
  ['a form', 'body', (data) => post(FORM, qs.stringify(data, { format: 'RFC1738' }))],
  ['JSON', 'body', (data) => post('application/json; charset=utf-8', JSON.stringify(data))],
])('in %s', (_, source, send) => {
  test.each([
    ['a first draw', {}, {}],
    ['the longest page', { length: 100 }, { limit: 100 }],
    ['no paging', { start: undefined, length: undefined }, { offset: 0, limit: 10 }],
    ['no columns', { columns: undefined, order: undefined, search: undefined }, {}],
    ['a global search, as typed', { search: search(' a,b & [c]+é ') }, { search: ' a,b & [c]+é ' }],
    ['a regex flag on no search', { search: search('', { regex: true }) }, {}],
    ['a flag that the client left undefined', { search: search('a', { regex: 'undefined' }) }, { search: 'a' }],
    ['a fixed search that is blank', { search: search('', { fixed: [{ name: 'mine', term: '' }] }) }, {}],
    [
      'an order by two columns',
      { order: [by(2, 'desc'), by(0)] },
      {
        order: [
          { field: 'address.city', direction: 'desc' },
          { field: 'name', direction: 'asc' },
        ],
      },
    ],
    ['a column ordered twice', { order: [by(1, 'desc'), by(1)] }, { order: [{ field: 'age', direction: 'desc' }] }],
    [
      'a search in one column',
      { columns: [column('name', { searchable: false }), column('age', { search: search('4') })] },
      { searchable: ['age'], columnSearches: [{ field: 'age', text: '4' }] },
    ],
    [
      'a column shown twice',
      { columns: [column('age', { search: search('4') }), column('age', { search: search('2') })] },
      {
        searchable: ['age'],
        columnSearches: [
          { field: 'age', text: '4' },
          { field: 'age', text: '2' },
        ],
      },
    ],
    ...[0, null, 'function', 'name', { _: 'born', sort: 'stamp' }].map((data) => [
      `a named column whose data is ${JSON.stringify(data)}`,
      { columns: [column(data, { name: 'age' })], order: [by(0)] },
      { searchable: ['age'], order: [{ field: 'age', direction: 'asc' }] },
    ]),
    [
      'a name that only the page uses',
      { columns: [column('age', { name: 'years' })], order: [by(0)] },
      { searchable: ['age'], order: [{ field: 'age', direction: 'asc' }] },
    ],
    ['unused columns that are not allowed', { columns: [column('salary'), column(1)] }, { searchable: [] }],
  ])('reads %s', async (_, changes, expected) => {
    expect(await outcome(table, send(sent(changes)))).toEqual({ ...plain, ...expected })
  })

  test.each([
    ['no draw', { draw: undefined }, 'draw missing'],
    ['markup for a draw', { draw: '<script>' }, 'draw invalid'],
    ['a negative start', { start: -1 }, 'start invalid'],
    ['a page that is too long', { length: 101 }, 'length invalid'],
    ['a fractional page', { length: 1.5 }, 'length invalid'],
    ['all rows', { length: -1 }, 'length invalid'],
    ['an order by the buttons', { order: [by(0), by(3)] }, 'order[1][column] invalid'],
    ['an order by no column', { order: [by(4)] }, 'order[0][column] invalid'],
    ['an order with no columns', { columns: undefined, order: [by(0)] }, 'order[0][column] invalid'],
    ...['salary', 'NAME', 'constructor', '__proto__', 0].map((data) => [
      `an order by ${data}`,
      { columns: [column(data)], order: [by(0)] },
      'order[0][column] invalid',
    ]),
    ['a direction that is SQL', { order: [by(0, 'asc; drop table')] }, 'order[0][dir] invalid'],
    [
      'a search in a column that is not allowed',
      { columns: [column('name'), column('salary', { search: search('9') })] },
      'columns[1][search][value] invalid',
    ],
    ['a global regex', { search: search('^a', { regex: true }) }, 'search[regex] invalid'],
    ['an unclear regex flag', { search: search('^a', { regex: 'maybe' }) }, 'search[regex] invalid'],
    [
      'a regex in one column',
      { columns: [column('name', { search: search('^a', { regex: true }) })] },
      'columns[0][search][regex] invalid',
    ],
    ...['fixed', 'groups', 'groupsFixed'].map((kind) => [
      `a search in ${kind}`,
      { search: search('', { [kind]: [{ name: 'mine', columns: [0, 1], term: 'a' }] }) },
      `search[${kind}][0][term] invalid`,
    ]),
    [
      'a fixed search in one column',
      { columns: [column('name', { search: search('', { fixed: [{ name: 'mine', term: 'a' }] }) })] },
      'columns[0][search][fixed][0][term] invalid',
    ],
    ['columns that are no list', { columns: 7, order: [by(0)] }, 'columns invalid'],
    ['an order that is no list', { order: [7] }, 'order[0] invalid'],
  ])('refuses %s', async (_, changes, issue) => {
    expect(await outcome(table, send(sent(changes)))).toEqual(bad(`${source} ${issue}`))
  })

  test('gives all rows only for -1, and only where allowed', async () => {
    const open = dataTables({ columns, max: 5, allowAll: true })
    expect(await outcome(open, send(sent({ length: -1 })))).toEqual({ ...plain, limit: Infinity })
    expect(await outcome(open, send(sent({ length: undefined })))).toEqual({ ...plain, limit: 5 })
    for (const length of [-2, 6]) {
      expect((await problemOf(open, send(sent({ length })))).errors).toMatchObject([
        { name: 'length', detail: 'Expected a whole number from 0 to 5, or -1 for all rows.' },
      ])
    }
  })

  test('joins all its issues to those of other parameters', async () => {
    const request = send(sent({ draw: 'x', length: 500, order: [by(3)] }))
    const result = await extract({ table, tenant: header('x-tenant', v.string()) }, request)
    const names = result._unsafeUnwrapErr().errors.map(({ name }) => name)
    expect(names).toEqual(['draw', 'length', 'order[0][column]', 'x-tenant'])
  })

  test('lists the allowed columns and repeats no received one', async () => {
    const { errors } = await problemOf(table, send(sent({ columns: [column('salary')], order: [by(0)] })))
    expect(errors[0].detail).toBe(
      'Expected the index of a column whose name or data is one of "name", "age", "address.city".',
    )
  })
})

test('an index keeps its meaning where the client leaves columns out', async () => {
  const gapped = '/?draw=1&columns[1][data]=name&columns[2][data]=age&order[0][column]='
  expect(await outcome(table, `${gapped}1`)).toMatchObject({ order: [{ field: 'name' }] })
  expect(await outcome(table, `${gapped}0`)).toEqual(bad('query order[0][column] invalid'))
})

const multipart = new FormData()
multipart.set('draw', '2')
const to = (method, init = {}) => new Request('http://localhost/?draw=1', { method, ...init })

test.each([
  ['HEAD reads the query', to('HEAD'), { draw: 1 }],
  ['GET ignores a Content-Type', to('GET', { headers: { 'content-type': 'application/json' } }), { draw: 1 }],
  ['POST reads the body and not the query', to('POST', { body: new URLSearchParams('draw=2') }), { draw: 2 }],
  ['PUT reads a multipart body', to('PUT', { body: multipart }), { draw: 2 }],
  ['a +json type is JSON', post('Application/Vnd.Table+JSON', '{"draw":2}'), { draw: 2 }],
  ['a parameter of the type is not the type', post(`${FORM}; was=application/json`, 'draw=2'), { draw: 2 }],
  ['a POST with no body lacks its draw', to('POST'), bad('body draw missing')],
  ['malformed JSON is 400', post('application/json', '{'), bad('body  invalid')],
  ['JSON that is no object is 400', post('application/json', 'null'), bad('body  invalid')],
  ['another type is 415', post('text/plain', 'draw=2'), refused(415, 'body  invalid')],
])('%s', async (_, request, expected) => {
  expect(await outcome(table, request)).toMatchObject(expected)
})

test('a GET creates no promise', () => {
  expect(handler({ table }, () => new Response())(get('/?draw=1'))).toBeInstanceOf(Response)
})

test('tools can see the extractors that it is made of', () => {
  expect(table).toMatchObject({
    kind: 'dataTables',
    byMethod: { query: { kind: 'query' }, form: { kind: 'form' }, json: { kind: 'json' } },
  })
})

test.each([{ columns: [] }, { columns: [''] }, { columns, max: 0 }, { columns, max: 1.5 }])(
  'the options %j throw at declaration',
  (options) => expect(() => dataTables(options)).toThrow('dataTables() needs'),
)
