import { type Entries, entriesOf } from '../../responses/entries.js'
import type { ResponseEntries, TypedSchema } from '../../responses/types.js'
import type { Outline } from '../../schema/outline/outline.js'
import { inspectAny, outlinesFor } from '../given-schemas.js'
import type { Example, ExternalDocs, Server } from '../objects.js'

/** What a route's declarations cannot tell. */
export interface Description {
  readonly summary?: string
  readonly description?: string
  readonly tags?: readonly string[]
  readonly operationId?: string
  readonly deprecated?: boolean
  /** Takes the place of what the spec's credentials give. `[]` says that the route is public. */
  readonly security?: readonly Readonly<Record<string, readonly string[]>>[]
  readonly externalDocs?: ExternalDocs
  readonly servers?: readonly Server[]
  readonly [extension: `x-${string}`]: unknown
  /** Leaves the route out of the document. */
  readonly hidden?: boolean
  /** Schemas by media type. Each adds to the declared body, or overrides it for that type. */
  readonly requestBody?:
    | Readonly<Record<string, TypedSchema>>
    | {
        /** For the body in all its media types, as are `examples`. */
        readonly description?: string
        readonly examples?: Readonly<Record<string, Example>>
        readonly [type: `${string}/${string}`]: TypedSchema
      }
  /** By status, as in `responses`. Nothing holds the handler to these. */
  readonly responses?: ResponseEntries
}

/** Words for a request's body, whatever its media type. */
type AboutBody = { readonly description?: string; readonly examples?: Readonly<Record<string, Example>> }

/** A description whose schemas have been checked. */
export interface CheckedDescription extends Omit<Description, 'requestBody' | 'responses'> {
  readonly requestBody: Readonly<Record<string, Outline>>
  readonly aboutBody: AboutBody
  readonly responses: Entries
}

/** Checks a description that was given to the function `caller`. */
export function described(caller: string, { requestBody, responses, ...words }: Description): CheckedDescription {
  const { description, examples, ...schemas } = (requestBody ?? {}) as AboutBody
  return {
    ...words,
    requestBody: outlinesFor(schemas, 'request body', `${caller}()`),
    aboutBody: { ...(description === undefined ? {} : { description }), ...(examples && { examples }) },
    responses: entriesOf(inspectAny, caller, responses),
  }
}

const UNDESCRIBED: CheckedDescription = { requestBody: {}, aboutBody: {}, responses: {} }

/** The later description wins, but tags, bodies and responses add up. */
function mergeDescriptions(earlier: CheckedDescription, later: CheckedDescription): CheckedDescription {
  return {
    ...earlier,
    ...later,
    tags: [...new Set([...(earlier.tags ?? []), ...(later.tags ?? [])])],
    requestBody: { ...earlier.requestBody, ...later.requestBody },
    aboutBody: { ...earlier.aboutBody, ...later.aboutBody },
    responses: { ...earlier.responses, ...later.responses },
  }
}

/** All that the stages of an endpoint say of it. */
export const descriptionIn = (
  stages: readonly { readonly description: CheckedDescription | undefined }[],
): CheckedDescription => stages.flatMap((stage) => stage.description ?? []).reduce(mergeDescriptions, UNDESCRIBED)
