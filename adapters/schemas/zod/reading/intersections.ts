import { $ZodUnknown } from 'zod/v4/core'
import { type Drafting, draft, type Misfit } from '../../../../src/decoding/wire/drafts/draft.js'
import type { Rules } from '../../../../src/decoding/wire/options.js'
import { asSent } from '../../../../src/decoding/wire/plain-data.js'
import { someShape, takesAnyKey } from '../../../../src/decoding/wire/walk.js'
import { chain } from '../../../../src/eventually.js'
import { MAX_ISSUES } from '../../../../src/limits.js'
import { ANYTHING, type Shape } from '../../../../src/schema/shape.js'

import type { Issue, Node, Payload } from '../nodes/node.js'
import { coreOf, shapeOf } from '../nodes/shapes.js'
import type { Compiler } from './compiler.js'
import type { Context, Read } from './context.js'
import { refusalIssue } from './refusing.js'
import { childOf, twinRead } from './twin.js'

/** The keys that no entry declares have a shape, but no schema of the user's. */
const nodeOf = (shape: Shape): Node =>
  shape === ANYTHING ? (new $ZodUnknown({ type: 'unknown' }) as unknown as Node) : coreOf(shape)

const isCoerced = (shape: Shape): boolean => nodeOf(shape)._zod.def.coerce === true

const issueOf = ({ shape, value, refusal, path }: Misfit): Issue => ({
  ...refusalIssue(nodeOf(shape), value, refusal),
  path: [...path],
})

/** Adds the wire's reasons to what zod found, and what the wire refuses that zod let pass. */
function withMisfits(result: Payload, misfits: readonly Misfit[], { isText }: Context): Payload {
  const refused = new Map(misfits.filter(({ refusal }) => refusal).map((misfit) => [String(misfit.path), misfit]))
  if (refused.size === 0) return result
  /** The outermost refused value along a path. What is wrong inside it says nothing more. */
  const refusedAlong = (path: readonly PropertyKey[] = []): Misfit | undefined =>
    [...path.keys(), path.length].map((end) => refused.get(String(path.slice(0, end)))).find(Boolean)
  const mustFail = ({ shape, refusal, mayPass }: Misfit): unknown =>
    refusal?.isFirm || (isCoerced(shape) ? isText : mayPass)

  const found = result.issues.map((issue) => refusedAlong(issue.path) ?? issue)
  const missed = misfits.filter((misfit) => misfit.refusal && mustFail(misfit)).slice(0, MAX_ISSUES)
  const all = new Set([...found, ...missed.map((misfit) => refusedAlong(misfit.path) ?? misfit)])
  result.issues = [...all].map((each) => ('shape' in each ? issueOf(each) : each))
  return result
}

/** Decodes the whole input first, and lets `judge` see only that. */
function draftingRead(shape: Shape, judge: Read, { reader }: Compiler, rules: Rules): Read {
  return (payload, context) => {
    const passes: Drafting['passes'] = (member, value) =>
      chain(reader(member.schema as Node)({ value, issues: [] }, context), ({ issues }) => issues.length === 0)
    const drafting = { rules, memo: (context.memo ??= new Map()), passes, size: 0, tellsLists: true }
    return chain(draft(shape, payload.value, drafting), ({ value, misfits }) => {
      payload.value = value
      // zod must not work through what is past a limit, nor coerce text that the wire has refused.
      const isFatal = ({ shape, refusal }: Misfit): boolean =>
        refusal !== undefined && (refusal.code === 'too_large' || (context.isText && isCoerced(shape)))
      if (misfits.some(isFatal)) return withMisfits(payload, misfits, context)
      return chain(judge(payload, context), (result) => withMisfits(result, misfits, context))
    })
  }
}

/** Notes an error that comes from inside a member, such as one of the user's. */
function watched(read: Read): Read {
  return (payload, context) => {
    function note(error: unknown): never {
      context.hasThrown = true
      throw error
    }
    try {
      const result = read(payload, context)
      return result instanceof Promise ? result.catch(note) : result
    } catch (error) {
      return note(error)
    }
  }
}

/** zod throws if its members give different values, but where they read one text in two ways, the client is at fault. */
function merging(node: Node, parse: Read, rules: Rules = {}): Read {
  return (payload, context) => {
    const input = payload.value
    function unmerged(error: unknown): Payload {
      if (context.hasThrown || !(context.isText || context.unjudged)) throw error
      if (payload.issues.length === 0) payload.issues.push(refusalIssue(node, asSent(input, rules), undefined))
      return payload
    }
    context.mayForgiveKeys = true
    try {
      const result = parse(payload, context)
      const settled = result instanceof Promise ? result.catch(unmerged) : result
      return chain(settled, (each) => Object.assign(each, { value: asSent(each.value, rules) }))
    } catch (error) {
      return Object.assign(unmerged(error), { value: asSent(input, rules) })
    }
  }
}

/** Each member decodes for itself, unless one takes keys that another declares: the two readings would clash. */
export function intersectionRead(node: Node, compiler: Compiler): Read {
  const { left, right } = node._zod.def
  const { rules } = compiler
  const isDrafted = rules && someShape(shapeOf(node), takesAnyKey)
  const { reader } = isDrafted ? compiler.plain : compiler
  const member = (each: Node): Node => childOf(each, watched(reader(each)))
  return twinRead(node, { left: member(left), right: member(right) }, (parse) => {
    const read = merging(node, parse, rules)
    return isDrafted ? draftingRead(shapeOf(node), read, compiler, rules) : read
  })
}
