import type { Shape } from '../../../schema/shape.js'
import type { Syntax } from '../../../sources/syntax.js'
import { onDemand } from '../../memo.js'
import type { Rules } from '../options.js'
import { parsersOf, scalarDecoder, typeTest } from '../scalars/decoder.js'
import { withLineFeeds } from '../scalars/values.js'
import { DOUBT, Shortcut } from './shortcut.js'

/** The kinds that `scalarShortcut` reads. */
export const SCALARS: readonly Shape['kind'][] = ['string', 'number', 'bigint', 'boolean', 'date', 'choice']

export function scalarShortcut(shape: Shape, rules: Rules): Shortcut {
  const { kind } = shape
  const decode = onDemand(() => scalarDecoder(shape, rules))
  const [fromText] = parsersOf(shape, rules)
  const isTyped = typeTest(shape)
  const typed = (value: unknown): unknown => (isTyped(value) ? value : DOUBT)
  const parse = (text: string, syntax: Syntax): unknown =>
    typed(fromText(rules.html ? withLineFeeds(text, syntax) : text))
  return new Shortcut((input) => typed(decode(input)), {
    kind,
    parse: kind === 'string' && !rules.html ? undefined : parse,
  })
}
