import { never } from 'valibot'
import type { Refusal } from '../../decoding/wire/refusal.js'
import type { Finding, Judgement } from '../../schema/finding.js'
import type { Shape } from '../../schema/shape.js'
import { type Run, type Schema, stepsOf } from '../schema.js'
import { Validation } from './validation.js'

/** `v.never` fails whatever it is given, in the name of the schema that it is called on. */
const fail = /* @__PURE__ */ (() => never()['~run'] as Run)()

let isKnown: unknown

/** A valibot that gave its issues in another way would seem to accept everything. */
export function checkValibot(): void {
  isKnown ||= ((never()['~run'] as Run | undefined)?.call(never(), { value: 0 }, new Validation()) as Judgement)?.issues
  if (!isKnown) throw new Error('reqbind cannot read this version of valibot.')
}

/** `v.nonEmpty('Enter a name.')` is written for an empty value, though the wire refuses that before it can run. */
export function emptyMessage({ schema, list }: Shape): string | undefined {
  const check = stepsOf(schema as Schema).find(({ type }) => type === 'non_empty' || type === 'min_length')
  if (check?.message === undefined) return undefined
  return (check['~run']({ typed: true, value: list ? [] : '' }, new Validation()) as Judgement).issues?.[0]?.message
}

/** valibot's issue has a choice's values only as text, but it copies the `requirement` of the schema that raises it. */
export const withChoices = (schema: Schema, shape: Shape): Schema =>
  shape.kind === 'choice' ? { ...schema, requirement: shape.choices } : schema

/** Fails `schema` in valibot's own way, so that its message applies, and notes the wire's reason on the issue. */
export function refuse(schema: Schema, shape: Shape, value: unknown, refusal?: Refusal): Judgement {
  const own = refusal?.isFirm ? '' : refusal?.code === 'empty' ? emptyMessage(shape) : undefined
  const context = own === undefined ? schema : { ...schema, message: own }
  const outcome = fail.call(withChoices(context, shape), { value }, { message: '' } as Validation) as Judgement
  ;(outcome.issues?.[0] as Finding).refusal = refusal
  return outcome
}
