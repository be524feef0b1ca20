import { onDemand } from '../decoding/memo.js'
import { modelOf } from '../decoding/validate.js'
import { DOUBT } from '../decoding/wire/shortcuts/shortcut.js'
import { chain, type Eventually } from '../eventually.js'
import type { Judgement } from '../schema/finding.js'
import type { TypedSchema } from '../schema/types.js'
import { WRITING, writable } from './fast-path.js'
import { jsonText } from './json-text.js'
import { misfitOf } from './misfit.js'

/** Passes a value through a schema. It throws a `Misfit`, or rejects with one. */
export type Pass<Output> = (value: unknown) => Eventually<Output>

function outputOf({ value, issues }: Judgement): unknown {
  if (issues?.[0]) throw misfitOf(issues[0])
  return value
}

/** Gives a schema's output in the form that `write` makes of it. */
export function passThrough<Output>(schema: TypedSchema, write: (output: unknown) => Output): Pass<Output> {
  const model = modelOf(schema)
  const written = (outcome: Judgement): Output => write(outputOf(outcome))
  return (value) => chain(model.run(value), written)
}

/** After a doubt, so many values skip the fast path. A route whose values always raise one would do its work twice. */
const SKIPPED = 31

/** Gives a schema's output as JSON. */
export function jsonThrough(schema: TypedSchema): Pass<string> {
  return onDemand(() => {
    const plain = passThrough(schema, jsonText)
    const shortcut = modelOf(schema).shortcut?.(WRITING)
    if (!shortcut) return plain
    let skips = 0
    return (value) => {
      if (skips-- > 0) return plain(value)
      const output = writable(shortcut, value)
      skips = output === DOUBT ? SKIPPED : 0
      return output === DOUBT ? plain(value) : (JSON.stringify(output) ?? 'null')
    }
  })
}
