import { Field } from '../sources/field.js'
import { stepsFrom } from '../sources/keys.js'
import type { Traits } from './traits.js'

/**
 * The children of `parent` that no entry declares, for records and strict objects. A longer key that
 * its entry cannot read, such as `hub.mode` beside a scalar `hub`, is a name of its own.
 *
 * `declared` has the traits of each entry, and `rest` those of the schema for other keys, if any.
 */
export function extraFields(
  parent: Field,
  declared: Map<string, Traits>,
  rest: Traits | undefined,
): Map<string, Field> {
  const extras = new Map<string, Field>()
  const longNames = [...declared.keys()].filter((name) => /[[.]/.test(name))
  const isHeader = parent.syntax.joinsRepeats
  const declaredHeaders = isHeader ? [...declared.keys()].map((name) => name.toLowerCase()) : []

  function extra(name: string): Field {
    const field = extras.get(name) ?? new Field(parent.syntax, [], name, parent.depth + 1)
    extras.set(name, field)
    return field
  }

  for (const child of parent.children()) {
    const { name } = child
    if (declaredHeaders.includes(name)) continue
    const entry = declared.get(name)
    const traits = entry ?? rest
    if (!child.deeper || traits?.keyed) {
      if (!entry) extras.set(name, child)
      continue
    }
    if (!entry) for (const value of child.values) extra(name).values.push(value)
    for (const pair of child.deeper) {
      const { key, value } = pair
      const whole = name + stepsFrom(key, child.depth)
      if (longNames.some((long) => whole.startsWith(long) && /^($|[[.])/.test(whole.slice(long.length)))) continue
      const isAboutName = !key.dotted?.[child.depth] && (entry || traits?.list || !parent.isRoot)
      if (!isAboutName) extra(whole).values.push(value)
      else if (!entry) extra(name).take(pair)
    }
  }
  return extras
}
