import { dataTables, type Page, type SortKey, type Values } from 'reqbind'
import { expectTypeOf, test } from 'vitest'

const spec = { table: dataTables({ columns: ['name', 'age'] }) }
type Table = Values<typeof spec>['table']

test('the allow-list types every column name', () => {
  expectTypeOf<Table['order']>().toEqualTypeOf<SortKey<'name' | 'age'>[]>()
  expectTypeOf<Table['searchable']>().toEqualTypeOf<('name' | 'age')[]>()
  expectTypeOf<Table['columnSearches'][number]['field']>().toEqualTypeOf<'name' | 'age'>()
})

test('the result serves as a page', () => {
  expectTypeOf<Table>().toExtend<Page>()
})

test('the allow-list is required', () => {
  // @ts-expect-error
  dataTables({ max: 50 })
})
