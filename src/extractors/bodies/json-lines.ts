import { err, ok, type Result } from 'neverthrow'
import { type Charset, requireCharset } from '../../body/charset.js'
import { LineReader } from '../../body/lines/line-reader.js'
import { JSON_LINES_TYPES, type MediaType, namedTypes } from '../../body/media-type.js'
import { checkSchema } from '../../decoding/validate.js'
import { type DocumentLimits, parseJson } from '../../decoding/wire/json-document.js'
import { mismatch, Refusal, undecodable } from '../../decoding/wire/refusal.js'
import { withRules } from '../../decoding/words/rules.js'
import { MAX_BYTES } from '../../limits.js'
import { failure } from '../../problems/failure.js'
import { Problem } from '../../problems/problem.js'
import type { AnySchema, InputOf, OutputOf, TypedSchema, ValibotSchema } from '../../schema/types.js'
import type { BodyExtractor } from './body-reader.js'
import type { JsonOptions } from './json.js'
import { type JsonReader, jsonReader } from './json-reader.js'
import { streaming, type Upload } from './streaming.js'

/** Options of `jsonLines`. `maxBytes` is for the whole body, and `maxItems` and `maxDepth` are for each line. */
export interface JsonLinesOptions extends JsonOptions {
  /** The most bytes that one line may have. Default 1 MiB. A longer one ends the loop, and the client gets 413. */
  readonly maxLineBytes?: number
}

/** The usual causes are an indented array, a comma after each line, and line breaks of CR alone. */
const ONE_VALUE = 'Each line must hold one whole value, with no comma after it, and end in LF or CRLF.'

/** Stands for a line that holds a byte-order mark and nothing else. */
const BLANK = Symbol()

/** A line's value, or a `Refusal`. Any line may start with a byte-order mark, because files get joined end to end. */
function parseLine(bytes: Uint8Array, { name, decode }: Charset, limits: DocumentLimits): unknown {
  const text = decode(bytes)
  if (text === undefined) return undecodable(name)
  const isMarked = text.charCodeAt(0) === 0xfeff
  if (isMarked && /^.[ \t\r]*$/.test(text)) return BLANK
  const value = parseJson(isMarked ? text.slice(1) : text, limits)
  return value instanceof Refusal && value.code === 'invalid' ? mismatch(`${value.detail} ${ONE_VALUE}`) : value
}

async function* results(
  { open, maxBytes, review, surface }: Upload,
  { limits, validatorAt }: JsonReader,
  options: JsonLinesOptions,
): AsyncGenerator<Result<unknown, Problem>, void> {
  const { maxLineBytes = MAX_BYTES } = options
  const lines = new LineReader(await open(), { maxBytes, maxLineBytes })
  const place = {
    in: 'body' as const,
    isJson: true,
    get name() {
      return `${lines.number}`
    },
  }
  const validate = validatorAt(place)
  const refuse = ({ code, detail }: Refusal): Problem =>
    failure([{ in: 'body', name: place.name, code, detail, pointer: '' }], options)

  try {
    do {
      for (let line = lines.next(); line; line = lines.next()) {
        const value = parseLine(line, lines.charset as Charset, limits)
        if (value === BLANK) continue
        let outcome = value instanceof Refusal ? refuse(value) : validate(value)
        if (outcome instanceof Promise) outcome = await outcome
        yield outcome instanceof Problem ? err(withRules(review(outcome))) : ok(outcome)
      }
    } while (await lines.fill())
  } catch (error) {
    throw surface(error)
  }
}

/** The signature of `jsonLines`, for the schemas that an entry accepts. */
export interface JsonLinesSignature<Accepted extends TypedSchema> {
  jsonLines<S extends Accepted>(
    schema: S,
    options?: JsonLinesOptions,
  ): BodyExtractor<
    AsyncIterable<Result<OutputOf<S>, Problem>>,
    { jsonLines: Iterable<InputOf<S>> | AsyncIterable<InputOf<S>> },
    JsonLinesOptions
  > & { readonly schema: AnySchema }
}

/**
 * Streams a body of JSON Lines, and gives a `Result` for each line that is not blank. It holds one line at a time.
 * If the upload passes a limit or is cut short, the loop throws, and the client gets that 413 or 400.
 *
 * @example
 * handler({ rows: jsonLines(Order) }, async ({ rows }) => {
 *   for await (const row of rows) {
 *     if (row.isErr()) return row.error // names the line and the field, as in 3[quantity]
 *     await save(row.value)
 *   }
 *   return new Response(null, { status: 204 })
 * })
 */
export const jsonLines: JsonLinesSignature<ValibotSchema>['jsonLines'] = (schema, options = {}) => {
  checkSchema(schema, { source: 'jsonLines', files: false }, options)
  let reader: JsonReader | undefined
  const reading = streaming(options, {
    types: [...JSON_LINES_TYPES, ...namedTypes(options)],
    check: ({ parameters }: MediaType) => requireCharset(parameters.get('charset')),
    iterate: (upload) => results(upload, (reader ??= jsonReader(schema, options)), options),
  })
  return { kind: 'jsonLines', schema, options, ...reading } as never
}
