import { type Entries, entriesOf, inspectAll } from '../../responses/entries.js'
import type { ResponseEntries, TypedSchema } from '../../responses/types.js'
import type { Schema } from '../../valibot/schema.js'
import { inspectAny } from '../inspect-any.js'

/** What a route's declarations cannot tell. */
export interface Description {
  readonly summary?: string
  readonly description?: string
  readonly tags?: readonly string[]
  readonly operationId?: string
  readonly deprecated?: boolean
  /** Leaves the route out of the document. */
  readonly hidden?: boolean
  /** Schemas by media type. Each adds to the declared body, or overrides it for that type. */
  readonly requestBody?: Readonly<Record<string, TypedSchema>>
  /** By status, as in `responses`. Nothing holds the handler to these. */
  readonly responses?: ResponseEntries
}

/** A description whose schemas have been checked. */
export interface Described extends Omit<Description, 'requestBody' | 'responses'> {
  readonly requestBody: Readonly<Record<string, Schema>>
  readonly responses: Entries
}

/** Checks a description that was given to the function `caller`. */
export function described(caller: string, { requestBody, responses, ...words }: Description): Described {
  return {
    ...words,
    requestBody: inspectAll(inspectAny, requestBody, 'request body', `${caller}()`),
    responses: entriesOf(inspectAny, caller, responses),
  }
}

export const UNDESCRIBED: Described = { requestBody: {}, responses: {} }

/** The later description wins, but tags, bodies and responses add up. */
export function mergeDescriptions(earlier: Described, later: Described): Described {
  return {
    ...earlier,
    ...later,
    tags: [...new Set([...(earlier.tags ?? []), ...(later.tags ?? [])])],
    requestBody: { ...earlier.requestBody, ...later.requestBody },
    responses: { ...earlier.responses, ...later.responses },
  }
}
