import { Hono } from 'hono'
import * as picoquery from 'picoquery'
import qs from 'qs'
import { type DataTablesRequest, dataTables } from 'reqbind'
import { route } from 'reqbind/hono'
import * as v from 'valibot'
import { accept, type Fetch, type Workload } from './workload.js'

export const columnNames = (count: number): string[] => Array.from({ length: count }, (_, index) => `column${index}`)

/** The query as the DataTables client writes it, brackets escaped. */
export function tableQuery(names: string[]): string {
  const column = (data: string, index: number): object => ({
    data,
    name: '',
    searchable: true,
    orderable: true,
    search: { value: index === 2 ? 'paid' : '', regex: false },
  })
  const order = [{ column: 1, dir: 'desc', name: '' }]
  return qs.stringify({
    draw: 3,
    columns: names.map(column),
    order,
    start: 20,
    length: 10,
    search: { value: 'red shoes', regex: false },
  })
}

const COLUMNS = columnNames(8)
const Count = v.pipe(v.string(), v.toNumber(), v.integer(), v.minValue(0))
const Search = v.object({ value: v.string(), regex: v.literal('false') })
const Table = v.pipe(
  v.object({
    draw: Count,
    start: Count,
    length: v.pipe(Count, v.maxValue(100)),
    search: Search,
    columns: v.array(
      v.object({
        data: v.picklist(COLUMNS),
        name: v.string(),
        searchable: v.pipe(v.string(), v.parseBoolean()),
        search: Search,
      }),
    ),
    order: v.array(v.object({ column: Count, dir: v.picklist(['asc', 'desc']) })),
  }),
  v.check(({ columns, order }) => order.every(({ column }) => column < columns.length)),
  v.transform(
    ({ draw, start, length, search, columns, order }): DataTablesRequest => ({
      draw,
      offset: start,
      limit: length,
      search: search.value,
      searchable: columns.filter((column) => column.searchable).map((column) => column.data),
      columnSearches: columns
        .filter((column) => column.search.value)
        .map(({ data, search }) => ({ field: data, text: search.value })),
      order: order.map(({ column, dir }) => ({ field: columns[column]?.data as string, direction: dir })),
    }),
  ),
)

function parsedBy(parse: (search: string) => unknown): Fetch {
  return new Hono().get('/', (c) => {
    const result = v.safeParse(Table, parse(c.req.url.slice(c.req.url.indexOf('?') + 1)))
    return result.success ? accept(c, result.output) : c.json(result.issues, 400)
  }).fetch
}

export function table(): Workload {
  const url = `http://localhost/?${tableQuery(COLUMNS)}`
  return {
    title: 'DataTables query, 8 columns',
    request: () => new Request(url),
    contenders: {
      route: new Hono().get(
        '/',
        route({ table: dataTables({ columns: COLUMNS }) }, ({ table }, c) => accept(c, table)),
      ).fetch,
      'qs + valibot': parsedBy((search) => qs.parse(search)),
      // picoquery does not nest at escaped brackets.
      'picoquery + valibot': parsedBy((search) =>
        picoquery.parse(search.replaceAll('%5B', '[').replaceAll('%5D', ']'), {
          nesting: true,
          nestingSyntax: 'index',
        }),
      ),
    },
  }
}
