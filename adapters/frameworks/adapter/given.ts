// Validates a value that a host has parsed already, as Next does with an action's arguments.

import type { Extractor } from '../../../src/binding/extractor.js'
import { adopted } from '../../../src/decoding/adopting.js'
import { checkSchema, type Validator, validator } from '../../../src/decoding/validate.js'
import { Refusal, tooDeep, tooMany } from '../../../src/decoding/wire/refusal.js'
import { MAX_BYTES, MAX_DEPTH, MAX_ITEMS } from '../../../src/limits.js'
import { failure } from '../../../src/problems/failure.js'
import type { TypedSchema } from '../../../src/schema/types.js'
import { context } from './context.js'
import { membersOf } from './promises.js'

/** The most values that a JSON body of the default size can hold. */
const MAX_VALUES = MAX_BYTES / 2

/** Holds a value to the limits of JSON. Unlike JSON it may refer to one object many times, or to itself. */
function checkShape(root: unknown): Refusal | undefined {
  let level = [root]
  let count = 0
  for (let depth = 1; level.length; depth++) {
    const below: unknown[] = []
    for (const value of level) {
      if (typeof value !== 'object' || !value) continue
      if (depth > MAX_DEPTH) return tooDeep({})
      const size = Array.isArray(value) ? value.length : value instanceof Set ? value.size : 0
      if (size > MAX_ITEMS) return tooMany('items', {})
      for (const member of membersOf(value)) {
        if (++count > MAX_VALUES) return new Refusal('too_large', `Expected at most ${MAX_VALUES} values.`)
        below.push(member)
      }
    }
    level = below
  }
  return undefined
}

/** An extractor of what `pick` finds among a host's arguments, by the rules of JSON. Its issues are a body's. */
export function given<Args extends unknown[]>(
  kind: string,
  pick: (...args: Args) => unknown,
  own: TypedSchema,
): Extractor<never, never, never> {
  const schema = adopted(own, `${kind}()`)
  checkSchema(schema, { source: kind, files: true }, {})
  let validate: Validator<unknown> | undefined

  const extractor = context((...args: Args) => {
    const value = pick(...args)
    const refusal = checkShape(value)
    if (refusal) return failure([{ in: 'body', name: '', code: refusal.code, detail: refusal.detail }], {})
    validate ??= validator(schema, { in: 'body', name: undefined, isJson: true }, {})
    return validate(value)
  })
  const isSent = context((...args: Args) => pick(...args) !== undefined)['~read']
  return { kind, '~read': extractor['~read'], '~sent': (exchange, binding) => isSent(exchange, binding) as boolean }
}
