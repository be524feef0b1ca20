// Gives a form's text back to the page that shows the form again.

import { MAX_DEPTH } from '../../../limits.js'
import type { Shape } from '../../../schema/shape.js'
import type { Field } from '../../../sources/field.js'
import { bracketedItems, isListKey } from '../lists/items.js'
import type { Rules } from '../options.js'
import { typedText } from '../scalars/values.js'
import { type Showing, showingFor } from './showing.js'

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
  const top = showingFor(bean)

  function visit(echo: Echo, name: string, field: Field, showing: Showing): void {
    const texts = showing.text ? textsOf(field, rules) : []
    // Serialisers refuse an object with the key `__proto__`.
    if (texts.length && name !== '__proto__' && !isOmitted?.(name)) {
      const isList = showing.item && !rules.separator
      echo[name] = isList || texts.length > 1 ? texts : (texts[0] as string)
    }
    if (field.deeper && field.depth <= maxDepth) visitBelow(echo, (key) => `${name}[${key}]`, field, showing)
  }

  function visitBelow(echo: Echo, nameOf: (key: string) => string, field: Field, showing: Showing): void {
    const { entries, named, rest, item } = showing
    for (const { key, find, below } of entries) {
      const child = find(field)
      if (child) visit(echo, nameOf(key), child, below())
    }
    if (rest) {
      for (const child of field.children()) {
        const { name } = child
        if (!named.has(name) && !(item && isListKey(name))) visit(echo, nameOf(name), child, rest())
      }
    }
    // `rows[name]` is read as one row, but only once along a key: a recursive list would go on for ever.
    if (item && field.carved < 2) {
      for (const [at, child] of bracketedItems(field).entries()) {
        // The values of `tags[]` are shown under `tags`, but each row of `rows[][name]` needs a name of its own.
        if (child.name || child.deeper) visit(echo, nameOf(child.name || `${at}`), child, item())
      }
    }
  }

  return (root) => {
    const echo: Echo = {}
    visitBelow(echo, (key) => key, root, top)
    return echo
  }
}
