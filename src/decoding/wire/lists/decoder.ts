import { ANYTHING, type Shape, type ShapeOf } from '../../../schema/shape.js'
import { Field } from '../../../sources/field.js'
import { onDemand } from '../../memo.js'
import type { Rules } from '../options.js'
import { plainData } from '../plain-data.js'
import { takesBlank, takesEmptyText } from '../presence/blanks.js'
import { presence, readsNull } from '../presence/presence.js'
import { mismatch, Refusal } from '../refusal.js'
import { itemGatherer } from './gathering.js'

/** A Set that remembers where each item stood, so that an issue can name its index. */
export class ListedSet extends Set<unknown> {
  readonly items: unknown[]

  constructor(items: unknown[]) {
    super(items)
    this.items = items
  }
}

const areFields = (items: unknown): items is Field[] => Array.isArray(items) && items[0] instanceof Field

function listReader(item: Shape, rules: Rules): (field: Field) => unknown {
  if (takesEmptyText(item, rules)) return itemGatherer([item], rules, 'all')
  if (!takesBlank(item)) return itemGatherer([item], rules, 'none')
  const gather = itemGatherer([item], rules, 'keyed')
  const admit = presence(item, rules)
  const mayBeNull = readsNull(item)
  return (field) => {
    const items = gather(field)
    if (!areFields(items)) return items
    // A blank keeps its place among others, be it a value or a whole row. Alone, it is an empty list.
    const isAlone = items.length === 1
    if (isAlone && items[0]?.deeper && !rules.html) return items
    const admitted = items.map((each) => (each.deeper && !item.keyed ? each : admit(each)))
    if (!isAlone || admitted[0] instanceof Field || (mayBeNull && items[0]?.values.some(Boolean))) return admitted
    return rules.html ? [] : new Refusal('empty')
  }
}

export function listDecoder(shape: ShapeOf<'list'>, rules: Rules): (input: unknown) => unknown {
  const read = onDemand(() => listReader(shape.item(), rules))
  const { isSet } = shape
  return (input) => {
    const items = input instanceof Field ? read(input) : input
    return isSet && Array.isArray(items) ? new ListedSet(items) : items
  }
}

/** An empty item keeps its place, or the later ones would change meaning. */
function tupleReader(shape: ShapeOf<'tuple'>, rules: Rules): (field: Field) => unknown {
  const [places, others] = [shape.places(), shape.others()]
  const rest = typeof others === 'object' ? others : undefined
  const admits = places.map((place) => presence(place, rules))
  const admitExtra = presence(rest ?? ANYTHING, rules)
  const gather = itemGatherer(rest ? [...places, rest] : places, rules, 'all')

  return (field) => {
    const items = gather(field)
    if (!areFields(items)) return items
    const admitted = items.slice(places.length).map(admitExtra)
    const extras = rest && takesBlank(rest) ? admitted : admitted.filter((item) => item instanceof Field)
    if (extras.length && !rest && others !== 'copy') return mismatch(`Expected ${places.length} items.`)
    // A loose tuple's extras are copied as they are, with no schema to decode or refuse them.
    const tail = rest ? extras : extras.map((item) => plainData(item, rules))
    return tail.find((item) => item instanceof Refusal) ?? [...admits.map((admit, at) => admit(items[at])), ...tail]
  }
}

export function tupleDecoder(shape: ShapeOf<'tuple'>, rules: Rules): (input: unknown) => unknown {
  const read = onDemand(() => tupleReader(shape, rules))
  return (input) => (input instanceof Field ? read(input) : input)
}
