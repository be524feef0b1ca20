import { Field } from '../../../sources/field.js'
import { stepsFrom } from '../../../sources/keys.js'

const isIndex = (key: string): boolean => /^\d+$/.test(key)

export const isListKey = (key: string): boolean => key === '' || isIndex(key)

/** Compares as text where numbers would round, so an index of any size keeps its place. */
function byIndex({ name: a }: Field, { name: b }: Field): number {
  return +a - +b || a.length - b.length || (a < b ? -1 : 1)
}

/** Items with no index: `a[]=1`, `a[][x]=1` and `a[x]=1`. A key that comes again starts the next item. */
function unindexedItems(field: Field): Field[] {
  const items: Field[] = []
  const seen = new Set<string>()
  let open: Field | undefined
  for (const pair of field.deeper ?? []) {
    const step = pair.names[field.depth] as string
    if (isIndex(step)) continue
    const depth = step === '' ? field.depth + 1 : field.depth
    const rest = stepsFrom(pair, depth)
    if (open?.depth !== depth || rest === '' || (seen.has(rest) && !rest.includes('[]'))) {
      open = new Field(field.syntax, [], '', depth, field)
      if (step !== '') open.carved++
      items.push(open)
      seen.clear()
    }
    seen.add(rest)
    open.take(pair)
    if (rest === '') open = undefined
  }
  return items
}

/** The items that a field's longer keys give: indexed ones in order with gaps closed, then the rest. */
export function bracketedItems(field: Field): Field[] {
  if (field.items) return field.items
  const children = field.children()
  const indexed = children.filter(({ name }) => isIndex(name)).sort(byIndex)
  field.items = indexed.length === children.length ? indexed : indexed.concat(unindexedItems(field))
  return field.items
}
