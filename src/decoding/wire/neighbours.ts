import type { Shape } from '../../schema/shape.js'
import { isNestedName } from './objects/names.js'
import type { Rules } from './options.js'
import { alternativesOf, entriesOf } from './walk.js'

/** What one extractor reads from a source: a named parameter, or a bean. */
export interface Claim {
  readonly name: string | undefined
  readonly shape: Shape
}

const parametersOf = ({ name, shape }: Claim): (readonly [string, Shape])[] =>
  name === undefined ? entriesOf(shape) : [[name, shape]]

const isStrict = (shape: Shape): boolean => shape.kind === 'object' && shape.others() === 'refuse'

/** The rules for one extractor among all those of its source. Where the others do not matter, they are `rules` itself. */
export function rulesAmong(own: Claim, all: readonly Claim[], rules: Rules): Rules {
  const nestedNames = [own, ...all].flatMap(parametersOf).flatMap(([name]) => (isNestedName(name) ? name : []))
  if (nestedNames.length) rules = { ...rules, nestedNames }
  if (own.name !== undefined || !alternativesOf(own.shape).some(isStrict)) return rules
  return { ...rules, neighbours: all.filter(({ shape }) => shape.schema !== own.shape.schema).flatMap(parametersOf) }
}
