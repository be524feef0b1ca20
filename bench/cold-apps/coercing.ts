// The parameters' schemas for a stack that hands valibot plain text.

import * as v from 'valibot'

export const positive = () => v.pipe(v.string(), v.toNumber(), v.integer(), v.minValue(1))

export const search = () =>
  v.object({
    q: v.pipe(v.string(), v.maxLength(100)),
    limit: v.optional(positive()),
    // A key that occurs once comes as a string.
    ids: v.optional(
      v.union([
        v.array(positive()),
        v.pipe(
          positive(),
          v.transform((id) => [id]),
        ),
      ]),
    ),
    active: v.optional(v.pipe(v.string(), v.parseBoolean())),
  })
