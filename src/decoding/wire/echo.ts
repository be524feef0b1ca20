// Gives a form's text back to the page that shows the form again.

import { MAX_DEPTH } from '../../limits.js'
import type { Shape } from '../../schema/shape.js'
import type { Field } from '../../sources/field.js'
import { remember } from '../memo.js'
import { bracketedItems, isListKey } from './lists/items.js'
import { childFinder } from './objects/names.js'
import type { Rules } from './options.js'
import { typedText } from './scalars/values.js'
import { alternativesOf, someShape } from './walk.js'

/** What a schema declares at one name. Several shapes can meet there, as the members of a union do. */
interface Declared {
  /** Whether text under this very name is shown. Text for a whole object is not, as it could hold any field. */
  readonly showsText: boolean
  readonly items: readonly Shape[]
  readonly entries: readonly { key: string; find: (parent: Field) => Field | undefined; shapes: readonly Shape[] }[]
  /** What reads the keys that no entry names, as in a record. */
  readonly rest: readonly Shape[]
}

const HIDDEN: Declared = { showsText: false, items: [], entries: [], rest: [] }

/** A lazy schema whose target is not known could be anything. */
const mayBeSecret = (shape: Shape): boolean => shape.secret || (shape.kind === 'lazy' && !shape.target)

const isText = ({ kind }: Shape): boolean => !['object', 'list', 'tuple', 'file'].includes(kind)

function restOf(shape: Shape): Shape[] {
  const others = 'others' in shape && shape.others()
  return typeof others === 'object' ? [others] : []
}

function itemsOf(shape: Shape): Shape[] {
  if (shape.kind === 'list') return [shape.item()]
  return shape.kind === 'tuple' ? [...shape.places(), ...restOf(shape)] : []
}

function declaredBy(readers: readonly Shape[]): Declared {
  const shapes = [...new Set(readers.flatMap(alternativesOf))]
  if ([...readers, ...shapes].some(mayBeSecret)) return HIDDEN
  const items = shapes.flatMap(itemsOf)
  const objects = shapes.flatMap((each) =>
    each.kind === 'object' ? { named: new Map(each.entries()), rest: restOf(each) } : [],
  )
  const keys = new Set(objects.flatMap(({ named }) => [...named.keys()]))
  const takesText = [...shapes, ...items.flatMap(alternativesOf)].some(isText)
  return {
    showsText: takesText && !readers.some((each) => someShape(each, mayBeSecret)),
    items,
    entries: [...keys].map((key) => ({
      key,
      find: childFinder(key),
      shapes: objects.flatMap(({ named, rest }) => named.get(key) ?? rest),
    })),
    rest: objects.flatMap(({ rest }) => rest),
  }
}

/** The children of a field that no entry or item stands for. An entry such as `page[size]` stands for `page`. */
function strays(field: Field, { entries, items }: Declared): Field[] {
  const named = new Set(entries.flatMap(({ key }) => [key, key.split(/[[.]/)[0]]))
  return field.children().filter(({ name }) => !named.has(name) && !(items.length && isListKey(name)))
}

/** What was typed for a field, and for the items of its `name[]`. A file is not typed, even where it can stand for text. */
function textsOf(field: Field, rules: Rules): string[] {
  const appended = field.deeper && field.child('')?.values
  const texts: string[] = []
  for (const raw of appended ? field.values.concat(appended) : field.values) {
    const text = raw && typeof raw === 'object' ? undefined : typedText(raw, field, rules)
    if (typeof text === 'string') texts.push(text)
  }
  return texts
}

/** The text of each field by its name in bracket form. A list is an array even with one value. */
export type Echo = Record<string, string | string[]>

/** Makes a function that gives the declared fields of a form as they were typed, without files and secrets. */
export function echoer(bean: Shape, rules: Rules, isOmitted?: (name: string) => boolean): (root: Field) => Echo {
  const { maxDepth = MAX_DEPTH } = rules
  const byShape = new WeakMap<Shape, Declared>()

  /** A recursive schema comes back to the same shapes, so what is remembered cannot grow with a client's keys. */
  const declaredAt = (readers: readonly Shape[]): Declared =>
    readers.length === 1 ? remember(byShape, readers[0] as Shape, () => declaredBy(readers)) : declaredBy(readers)

  function visit(echo: Echo, name: string, field: Field, declared: Declared): void {
    // Serialisers refuse an object with the key `__proto__`.
    const texts = declared.showsText && name !== '__proto__' && !isOmitted?.(name) ? textsOf(field, rules) : []
    const isList = declared.items.length > 0 && !rules.separator
    if (texts.length) echo[name] = isList || texts.length > 1 ? texts : (texts[0] as string)
    if (field.deeper && field.depth <= maxDepth) visitBelow(echo, (key) => `${name}[${key}]`, field, declared)
  }

  function visitBelow(echo: Echo, nameOf: (key: string) => string, field: Field, declared: Declared): void {
    const { entries, rest, items } = declared
    for (const { key, find, shapes } of entries) {
      const child = find(field)
      if (child) visit(echo, nameOf(key), child, declaredAt(shapes))
    }
    if (rest.length) {
      const other = declaredAt(rest)
      for (const child of strays(field, declared)) visit(echo, nameOf(child.name), child, other)
    }
    // `rows[name]` is read as one row, but only once along a key: a recursive list would go on for ever.
    if (items.length && field.carved < 2) {
      const item = declaredAt(items)
      for (const [at, child] of bracketedItems(field).entries()) {
        // The values of `tags[]` are shown under `tags`, but each row of `rows[][name]` needs a name of its own.
        if (child.name || child.deeper) visit(echo, nameOf(child.name || `${at}`), child, item)
      }
    }
  }

  return (root) => {
    const echo: Echo = {}
    visitBelow(echo, (key) => key, root, declaredAt([bean]))
    return echo
  }
}
