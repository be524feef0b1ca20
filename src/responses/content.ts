import { isJsonType, parseMediaType } from '../body/media-type.js'
import { chain, type Eventually } from '../eventually.js'
import { PROBLEM_TYPE, problem, problemText } from '../problems/problem.js'
import type { Dataset, Validation } from '../valibot/schema.js'
import type { Entry } from './entries.js'
import { jsonText } from './json-text.js'
import { Misfit, misfitOf } from './misfit.js'

/** The body of a response, with its media type. */
export interface Content {
  readonly body: BodyInit | null
  readonly type: string | undefined
}

export type ContentWriter = (status: number, value: unknown) => Eventually<Content>

/** The default messages would repeat the value. */
const CONFIG = { message: '' } as Validation

/** `Response` would turn any other object into text such as `[object Object]`. */
function rawBody(value: unknown): BodyInit {
  const kinds = [Blob, ArrayBuffer, ReadableStream, URLSearchParams]
  if (typeof value === 'string' || ArrayBuffer.isView(value) || kinds.some((kind) => value instanceof kind)) {
    return value as BodyInit
  }
  throw new Misfit('must be text, bytes, a Blob or a stream, because its media type is not JSON')
}

function textAlone(description: string | undefined): ContentWriter {
  return (status) =>
    status < 400
      ? { body: null, type: undefined }
      : { body: problemText(problem(status, description)), type: PROBLEM_TYPE }
}

/** Makes the function that passes a value through an entry's schema, and writes what comes out. */
export function contentWriter({ description, schema, type: declared }: Entry): ContentWriter {
  if (declared === undefined) return textAlone(description)
  const write = isJsonType(parseMediaType(declared).value) ? jsonText : rawBody
  // For a range such as `image/*`, the Blob or the handler names the type.
  const type = declared.includes('*') ? undefined : declared

  function contentOf(status: number, { value, issues }: Dataset): Content {
    try {
      if (issues?.[0]) throw misfitOf(issues[0])
      return { body: write(value), type }
    } catch (error) {
      throw error instanceof Misfit ? error.toError(status) : error
    }
  }
  return (status, value) =>
    chain(schema ? schema['~run']({ value }, CONFIG) : { value }, (dataset) => contentOf(status, dataset))
}
