import type { Outline } from '../schema/outline/outline.js'
import type { TypedSchema } from '../schema/types.js'
import { mayIntersect } from '../valibot/outline/glance.js'
import { outlineOf as build } from '../valibot/outline/outline.js'
import { inspect } from '../valibot/schema.js'

/** The outline of a schema that `modelOf` takes. It stands apart from the model, so that few bundles hold its code. */
export const outlineOf = (schema: TypedSchema, label?: string): Outline => build(inspect(schema, label))

/** A quick look, which is `false` only if the schema's outline has no intersection. */
export const mayHoldIntersection = (schema: TypedSchema): boolean => mayIntersect(inspect(schema))
