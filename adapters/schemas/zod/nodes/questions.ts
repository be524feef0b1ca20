// The few questions that all readers of zod's nodes ask.

import { type $ZodType, globalRegistry } from 'zod/v4/core'
import type { Check, Def, Node, Parse } from './node.js'

export const isNode = (value: unknown): value is Node => (value as Partial<Node> | undefined)?._zod?.def !== undefined

/** `zod/compile` replaces `run` with generated code, which reads no fields and runs a failing check twice. */
export const runOf = ({ _zod: { run } }: Node): Parse => run.__originalRun ?? run

/** In zod mini, `z.meta()` and `z.describe()` stand among the checks, and check nothing. */
const isNote = ({ _zod: { def } }: Check): boolean => def.check === 'meta' || def.check === 'describe'

/** The checks that were added to a schema. */
export const addedChecksOf = ({ _zod: { def } }: Node): Check[] => def.checks?.filter((check) => !isNote(check)) ?? []

/** All of a schema's checks. A format such as `z.email()` is its own first check. */
export const checksOf = (node: Node): Check[] => [
  ...(node._zod.check || node._zod.def.check ? [node] : []),
  ...addedChecksOf(node),
]

export const metaOf = (node: Node): Record<string, unknown> => globalRegistry.get(node as unknown as $ZodType) ?? {}

export const isExactOptional = ({ _zod }: Node): boolean => _zod.traits.has('$ZodExactOptional')

/** `z.stringbool()` has no type of its own, but it alone among pipes is made with an `error` member. */
export const isStringbool = (def: Def): boolean =>
  def.type === 'pipe' && 'error' in def && def.out._zod.def.type === 'boolean'

/** `z.preprocess` is a pipe that starts with its function. */
export const isPreprocess = (def: Def): boolean => def.type === 'pipe' && def.in._zod.def.type === 'transform'

/** The keys that a record needs, where its key schema is an enum or a literal. */
export function requiredKeysOf({ keyType, partial }: Def): string[] | undefined {
  const { values } = keyType._zod
  return values && !partial ? [...values].map(String) : undefined
}

/** A copy of a schema with some members of its definition changed. Getters stay getters. */
export function copyOf(node: Node, changes: Partial<Def>): Node {
  const members = [node._zod.def, { checks: addedChecksOf(node) }, changes].map(Object.getOwnPropertyDescriptors)
  const copy = new node._zod.constr(Object.defineProperties({}, Object.assign({}, ...members)) as Def)
  copy._zod.parent = node
  return copy
}
