import { asSent } from '../../../../src/decoding/wire/plain-data.js'
import type { Def, Node } from '../nodes/node.js'
import { isStringbool } from '../nodes/questions.js'
import { withZodsWords } from '../words/messages.js'
import type { Compiler, Rivals } from './compiler.js'
import type { Read } from './context.js'
import { stringboolRead } from './leaves.js'
import { childOf, twinRead } from './twin.js'

/** The function of `.catch()` sees what the client sent, and the issues as zod would give them. */
function catchValueOf({ catchValue }: Def, { rules = {} }: Compiler): Def['catchValue'] {
  return (caught) => {
    const error = { issues: caught.error.issues.map(withZodsWords) }
    return catchValue({ ...caught, value: asSent(caught.value, rules), input: asSent(caught.input, rules), error })
  }
}

/** For `.optional()`, `.default()`, `.catch()` and their kin. */
export function wrapperRead(node: Node, compiler: Compiler, rivals: Rivals): Read {
  const { def } = node._zod
  const innerType = childOf(def.innerType, compiler.reader(def.innerType, rivals))
  const read = twinRead(
    node,
    def.type === 'catch' ? { innerType, catchValue: catchValueOf(def, compiler) } : { innerType },
  )
  if (def.type !== 'prefault' || !compiler.rules) return read
  // This default passes through the schema. It is the developer's value, so it goes past the wire's rules.
  const byDefault = compiler.plain.reader(node)
  return (payload, context) => (payload.value === undefined ? byDefault : read)(payload, context)
}

/** Only the first half of a pipe or a codec meets the wire. */
export function pipeRead(node: Node, compiler: Compiler, rivals: Rivals): Read {
  const { def } = node._zod
  if (isStringbool(def)) return stringboolRead(node, compiler)
  const first = childOf(def.in, compiler.reader(def.in, rivals))
  return twinRead(node, { in: first, out: childOf(def.out, compiler.plain.reader(def.out)) })
}

export const lazyRead = (node: Node, { reader }: Compiler): Read =>
  twinRead(node, {}, () => reader(node._zod.innerType))
