import { dataTables, type Extractor, form, json, query } from 'reqbind'
import * as v from 'valibot'
import { noise, Order, orderText, uploadOf } from './workloads/bodies.js'
import { columnNames, tableQuery } from './workloads/data-tables.js'

export interface GrowthCase {
  readonly extractor: Extractor<unknown, never>
  /** The smaller size. The larger one is ten times it. */
  readonly size: number
  readonly status: number
  readonly request: (size: number) => () => Request
}

const times = (count: number, make: (index: number) => string, separator: string): string =>
  Array.from({ length: count }, (_, index) => make(index)).join(separator)

export const pairs = (count: number): string => times(count, (index) => `k${index}=${index}`, '&')

const get = (search: string) => (): Request => new Request(`http://localhost/?${search}`)

function post(text: string): () => Request {
  const body = new TextEncoder().encode(text)
  return () =>
    new Request('http://localhost/', { method: 'POST', headers: { 'content-type': 'application/json' }, body })
}

// The members share a recursive key and differ only after it, which is the worst case for a union.
const branch = (op: string): v.GenericSchema => v.object({ of: v.array(v.lazy(() => Clause)), op: v.literal(op) })
const Clause: v.GenericSchema = v.union([
  branch('and'),
  branch('or'),
  v.object({ is: v.union([v.union([v.boolean(), v.null()]), v.number()]) }),
])
const deep = (leaf: string) => (depth: number) =>
  post(`${'{"op":"or","of":['.repeat(depth)}{"is":${leaf}}${']}'.repeat(depth)}`)
const wide = (leaf: string) => (count: number) =>
  post(`{"op":"or","of":[${times(count, () => `{"is":${leaf}}`, ',')}]}`)

const ids = query('id', v.array(v.number()))

export const CASES: Record<string, GrowthCase> = {
  'Query pairs, one declared': {
    extractor: query('k0', v.number()),
    size: 1000,
    status: 200,
    request: (n) => get(pairs(n)),
  },
  'Query pairs, all in a record': {
    extractor: query(v.record(v.string(), v.number())),
    size: 1000,
    status: 200,
    request: (n) => get(pairs(n)),
  },
  'List items': { extractor: ids, size: 1000, status: 200, request: (n) => get(`id=${times(n, String, ',')}`) },
  'Indexed list items': {
    extractor: ids,
    size: 1000,
    status: 200,
    request: (n) => get(times(n, (i) => `id[${n - i}]=${i}`, '&')),
  },
  'Invalid list items': {
    extractor: ids,
    size: 1000,
    status: 400,
    request: (n) => get(`id=${times(n, () => 'x', ',')}`),
  },
  'DataTables columns': {
    extractor: dataTables({ columns: columnNames(80) }),
    size: 8,
    status: 200,
    request: (n) => get(tableQuery(columnNames(n))),
  },
  'JSON lines, 80 bytes each': { extractor: json(Order), size: 1000, status: 200, request: (n) => post(orderText(n)) },
  'Invalid JSON lines': {
    extractor: json(Order),
    size: 1000,
    status: 400,
    request: (n) => post(`{"lines":[${times(n, () => '{}', ',')}]}`),
  },
  'Upload bytes': {
    extractor: form('file', v.file()),
    size: 1_000_000,
    status: 200,
    request: (n) => uploadOf(noise(n)),
  },
  'Unions in unions, depth': { extractor: json(Clause), size: 3, status: 200, request: deep('1') },
  'Unions in unions, depth, invalid': { extractor: json(Clause), size: 3, status: 400, request: deep('"x"') },
  'Unions in unions, width': { extractor: json(Clause), size: 1000, status: 200, request: wide('1') },
  'Unions in unions, width, invalid': { extractor: json(Clause), size: 1000, status: 400, request: wide('"x"') },
}
