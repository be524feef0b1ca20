import { pipe, pipeAsync } from 'valibot'
import { Refusal } from '../../decoding/wire/refusal.js'
import type { Shape } from '../../schema/shape.js'
import type { Run, Schema } from '../schema.js'
import { traitsOf } from '../traits.js'
import { TYPES } from '../types.js'
import type { Compiler } from './compiler.js'
import { mayHoldVariant } from './judged.js'
import { refuse } from './refusing.js'
import { unbudgeted } from './validation.js'

function stepOf(step: Schema): object {
  if (step.kind !== 'schema' || !mayHoldVariant(traitsOf(step))) return step
  const run: Run = (dataset, validation) => step['~run'](dataset, unbudgeted(validation))
  return { kind: 'schema', '~run': run }
}

/** Only the first schema of a pipe meets the wire. The steps after it are the user's own. */
export function pipeRun(schema: Schema, shape: Shape, compiler: Compiler): Run {
  const [first, ...steps] = schema.pipe as [Schema, ...Schema[]]
  const join = (schema.async ? pipeAsync : pipe) as unknown as Schema['reference']
  return join({ kind: 'schema', '~run': compiler.run(first, shape) }, ...steps.map(stepOf))['~run']
}

/** For `v.optional`, `v.nullable` and their kin. */
export function wrapperRun(schema: Schema, shape: Shape, compiler: Compiler): Run {
  const rebuilt = { ...schema, wrapped: { '~run': compiler.run(schema.wrapped, shape) } }
  const forbidsAbsence = TYPES[schema.type]?.optional === false
  return (dataset, validation) => {
    const { value } = dataset
    // There is nothing to decode, and a default is the developer's value.
    if (value === undefined || value === null) return schema['~run'](dataset, unbudgeted(validation))
    const isMissing = forbidsAbsence && value instanceof Refusal && value.code === 'missing'
    return isMissing ? refuse(schema, shape, undefined, value) : rebuilt['~run'](dataset, validation)
  }
}
