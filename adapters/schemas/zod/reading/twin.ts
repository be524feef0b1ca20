// A schema with children is run as a copy of itself, its twin, whose children are our readers. So zod's own code
// decides what a container, a union or a wrapper does, in whichever version the user has.

import type { Def, Node, Parse } from '../nodes/node.js'
import { addedChecksOf, copyOf, runOf } from '../nodes/questions.js'
import type { Read } from './context.js'

const OPAQUE = { type: 'reader' }

/** A reader in the form that zod expects of a child. */
export function childOf({ _zod }: Node, run: Read): Node {
  const { traits, optin, optout, values } = _zod
  const child = {
    def: OPAQUE,
    traits,
    optin,
    optout,
    values,
    run,
    get propValues() {
      return _zod.propValues
    },
  }
  return { _zod: child } as unknown as Node
}

/** Runs a twin. `around` may put work of ours around its check of the type, which comes before the user's checks. */
export function twinRead(node: Node, changes: Partial<Def>, around = (parse: Read): Read => parse): Read {
  const parser = copyOf(node, changes)._zod
  // zod may replace `parse` on its first call, so it is looked up each time, and the checks get a copy of their own.
  const parse = around((payload, context) => parser.parse(payload, context))
  if (addedChecksOf(node).length === 0) return parse
  const checker = copyOf(node, {})
  checker._zod.parse = parse as Parse
  return runOf(checker)
}
