import { asSent } from '../../decoding/wire/plain-data.js'
import { explain } from '../../decoding/words/nearest-member.js'
import { chain, type Eventually } from '../../eventually.js'
import type { Finding, Judgement } from '../../schema/finding.js'
import type { ShapeOf } from '../../schema/shape.js'
import type { Run, Schema, Validation } from '../schema.js'
import type { Compiler } from './compiler.js'
import { decoded } from './judged.js'

/** Tries the members in order, each decoding the same input in its own way. */
export function unionRun(schema: Schema, shape: ShapeOf<'union'>, compiler: Compiler): Run {
  const members = shape.members.map(compiler.reader)

  /** valibot's own union is shown the failures again, so that what it makes of them is its own. */
  function fail(input: unknown, validation: Validation, failures: Judgement[]): Eventually<Judgement> {
    const typed = failures.filter((failure) => failure.typed)
    if (typed.length === 1 || failures.length === 1) return (typed[0] ?? failures[0]) as Judgement
    const options = failures.map((failure) => ({ '~run': () => ({ ...failure, issues: failure.issues?.slice() }) }))
    // Later checks run on a value of the right type, so they must find it decoded.
    const shown = typed.length ? decoded(shape, input, compiler, validation) : asSent(input, compiler.rules)
    const replayed = chain(shown, (value) => schema['~run'].call({ ...schema, options }, { value }, validation))
    return chain(replayed, (outcome) => {
      explain(outcome.issues?.[0] as Finding, failures)
      return outcome
    })
  }

  function tryNext(value: unknown, validation: Validation, failures: Judgement[]): Eventually<Judgement> {
    const member = members[failures.length]
    if (!member) {
      for (const { issues = [] } of failures) validation.spent += issues.length / failures.length
      return fail(value, validation, failures)
    }
    const { spent } = validation
    return chain(member['~run']({ value }, validation), (outcome) => {
      if (!outcome.issues) return outcome
      // The issues of a member that is passed over must not use up the budget of the real ones.
      validation.spent = spent
      failures.push(outcome)
      return tryNext(value, validation, failures)
    })
  }
  return ({ value }, validation) => tryNext(value, validation, [])
}
