import { remember } from '../../decoding/memo.js'
import { asSent } from '../../decoding/wire/plain-data.js'
import { Refusal } from '../../decoding/wire/refusal.js'
import { chain, type Eventually } from '../../eventually.js'
import type { Judgement } from '../../schema/finding.js'
import type { Shape, ShapeOf } from '../../schema/shape.js'
import type { Run, Schema, Validation } from '../schema.js'
import { traitsOf } from '../traits.js'
import type { Compiler } from './compiler.js'
import { judgedRun } from './judged.js'
import { refuse } from './refusing.js'

/** A container adds its key to each issue's path. So an answer that is reused must be a copy. */
function copy({ typed = false, value, issues }: Judgement): Judgement {
  return { typed, value, issues: issues?.map((issue) => ({ ...issue, path: issue.path?.slice() })) }
}

/**
 * Reads each list or object once in a run. Otherwise a recursive union whose members share a key would
 * take time exponential in the depth that the client chose.
 */
export function lazyRun(schema: Schema, shape: ShapeOf<'lazy'>, compiler: Compiler): Run {
  const { target } = shape
  const { rules } = compiler
  const isConstant = target !== undefined && !shape.opaque && schema.getter() === target.schema
  const judges = new WeakMap<Shape, Run>()

  function read(value: unknown, validation: Validation): Eventually<Judgement> {
    const follow = (found: Shape): Eventually<Judgement> =>
      (found === target ? compiler : compiler.plain).reader(found)['~run']({ value }, validation)
    // Most getters take no input and give one constant, so nothing has to be unfolded for them.
    if (isConstant && schema.getter() === target.schema) return follow(target)
    const sent = asSent(value, rules)
    // A value that is missing or empty never reaches the user's getter.
    if (value instanceof Refusal) return target ? follow(target) : refuse(schema, shape, sent, value)
    const memo = (validation.memo ??= new Map())
    return chain(shape.resolve(sent, memo), (found) => {
      if (typeof sent === 'object' || !memo.has(schema.getter)) return follow(found)
      // Past its budget, `resolve` reuses what the getter gave for another value. That schema is good enough to decode
      // with, but the lazy schema itself must judge the result. If it refuses, the getter is asked about this text.
      const judge = remember(judges, found, () => judgedRun(schema, found, compiler.plain))
      return chain(judge({ value }, validation), (outcome) =>
        outcome.issues && typeof sent === 'string' ? chain(chain(schema.getter(sent), traitsOf), follow) : outcome,
      )
    })
  }

  return ({ value }, validation) => {
    if (!value || typeof value !== 'object') return read(value, validation)
    const answers = remember((validation.memo ??= new Map()), schema, () => new Map<object, unknown>())
    // A variant must learn of the doubts in an answer each time that the answer is reused.
    const before = validation.doubts
    const answer = remember(answers, value, () =>
      chain(read(value, validation), (outcome) => ({ outcome, doubts: validation.doubts - before })),
    )
    return chain(answer, ({ outcome, doubts }) => {
      validation.doubts += doubts && 1
      return copy(outcome)
    })
  }
}
