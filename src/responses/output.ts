import { modelOf } from '../decoding/validate.js'
import { chain, type Eventually } from '../eventually.js'
import type { Outcome } from '../schema/finding.js'
import type { TypedSchema } from '../schema/types.js'
import { jsonText } from './json-text.js'
import { misfitOf } from './misfit.js'

/** Passes a value through a schema. It throws a `Misfit`, or rejects with one. */
export type Pass<Output> = (value: unknown) => Eventually<Output>

function outputOf({ value, issues }: Outcome): unknown {
  if (issues?.[0]) throw misfitOf(issues[0])
  return value
}

/** Gives a schema's output in the form that `write` makes of it. */
export function passThrough<Output>(schema: TypedSchema, write: (output: unknown) => Output): Pass<Output> {
  const model = modelOf(schema)
  const written = (outcome: Outcome): Output => write(outputOf(outcome))
  return (value) => chain(model.run(value), written)
}

/** Gives a schema's output as JSON. */
export const jsonThrough = (schema: TypedSchema): Pass<string> => passThrough(schema, jsonText)
