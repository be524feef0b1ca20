import { path, provide } from 'reqbind'
import * as v from 'valibot'

export const title = provide({ id: path('id', v.number()) }, ({ id }, { defer }) => {
  defer(() => {})
  return `Order ${id + 1}`
})
