// zod's schemas of each kind that decoding tells apart.

import * as z from 'zod'

export const Tree = z.lazy(() => z.union([z.number(), z.array(Tree), z.record(z.string(), Tree)]))
const all = (shape) =>
  z.object({
    ...shape,
    get and() {
      return z.array(Where)
    },
  })
const Where = z.union([all({}), all({ b: z.boolean() }), z.strictObject({ b: z.number() })])

export const ZOD_VALUES = [
  z.coerce.bigint(),
  z.coerce.date().nullish(),
  z.stringbool(),
  z.literal(['x', 'X', 1, null]),
  z.array(z.string().trim()).max(3),
  z.set(z.number()).min(2),
  z.tuple([z.number(), z.string().optional()], z.boolean()),
  z.object({ b: z.number().default(1), c: z.array(z.object({ b: z.string() })), toString: z.string().optional() }),
  z.array(z.strictObject({ b: z.number() })),
  z.looseObject({ b: z.string().prefault('x') }),
  z.record(z.enum(['b', 'c']), z.array(z.string())),
  z.looseRecord(z.string().max(1), z.record(z.number(), z.unknown())),
  z.discriminatedUnion('b', [z.object({ b: z.literal(1) }), z.looseObject({ b: z.literal('x'), c: z.date() })]),
  z.object({ b: z.unknown() }).and(z.record(z.string(), z.unknown())),
  z.object({ b: z.number() }).and(z.object({ b: z.union([z.string(), z.number()]) })),
  z.xor([z.number(), z.array(z.number()), z.object({ b: z.number() })]),
  z.preprocess((value) => [value].flat(), z.array(z.string())),
  z.array(z.number().refine(async (number) => number > 0)),
  z.array(z.number().min(10)).catch(({ error }) => [error.issues.length]),
  Tree,
  Where,
]
