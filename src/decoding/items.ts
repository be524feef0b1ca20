import { Field } from '../sources/field.js'
import { stepEnd, stepName } from '../sources/keys.js'

const isIndex = (key: string): boolean => /^\d+$/.test(key)

export const isListKey = (key: string): boolean => key === '' || isIndex(key)

/** Compares as text where numbers would round, so an index of any size keeps its place. */
function byIndex({ label: a = '' }: Field, { label: b = '' }: Field): number {
  return +a - +b || a.length - b.length || (a < b ? -1 : 1)
}

/** Items with no index: `a[]=1`, `a[][x]=1` and `a[x]=1`. A key that comes again starts the next item. */
function unindexedItems(field: Field): Field[] {
  const items: Field[] = []
  const seen = new Set<string>()
  let open: Field | undefined
  for (const { key, at, value } of field.deeper ?? []) {
    const end = stepEnd(key, at)
    const step = stepName(key, at, end)
    if (isIndex(step)) continue
    const from = step === '' ? end : at
    const rest = key.slice(from)
    if (!open || rest === '' || (seen.has(rest) && !rest.includes('[]'))) {
      open = step === '' ? new Field(field.syntax) : field.carve([])
      items.push(open)
      seen.clear()
    }
    seen.add(rest)
    open.take(value, key, from)
    if (rest === '') open = undefined
  }
  return items
}

/** The items that a field's longer keys give: indexed ones in order with gaps closed, then the rest. */
export function bracketedItems(field: Field): Field[] {
  if (field.items) return field.items
  const children = field.children()
  const indexed: Field[] = []
  for (const [key, child] of children) {
    if (!isIndex(key)) continue
    child.label = key
    indexed.push(child)
  }
  indexed.sort(byIndex)
  field.items = indexed.length === children.size ? indexed : indexed.concat(unindexedItems(field))
  return field.items
}
