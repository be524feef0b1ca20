import { onDemand } from '../../decoding/memo.js'
import { compile, shapeOf, validator } from '../../decoding/validate.js'
import { type DocumentLimits, documentLimits } from '../../decoding/wire/json-document.js'
import type { Rules } from '../../decoding/wire/options.js'
import { readParsed } from '../../decoding/wire/shortcuts/parsed.js'
import { DOUBT } from '../../decoding/wire/shortcuts/shortcut.js'
import type { Place } from '../../decoding/words/report.js'
import type { FailureOptions } from '../../problems/failure.js'
import type { TypedSchema } from '../../schema/types.js'

/** What `json` and `jsonLines` make of a schema at their first request. */
export interface JsonReader {
  readonly limits: DocumentLimits
  /** Makes a function from a value that was just parsed to the schema's output, or a `Problem` about `place`. */
  validatorAt(place: Place): (value: unknown) => unknown
}

export function jsonReader(schema: TypedSchema, options: Rules & FailureOptions): JsonReader {
  const { shortcut } = compile(schema, options)
  return {
    limits: documentLimits(shapeOf(schema), options),
    validatorAt(place) {
      const validate = onDemand(() => validator(schema, place, options))
      return (value) => {
        const output = shortcut ? readParsed(shortcut, value) : DOUBT
        return output === DOUBT ? validate(value) : output
      }
    },
  }
}
