import { FORM_TYPES, formTypesOf, JSON_LINES_TYPES, JSON_TYPE, MULTIPART, namedTypes } from '../../body/media-type.js'
import type { MediaType, RequestBody } from '../objects.js'
import type { CheckedDescription } from '../routes/description.js'
import { flatten, type Input } from '../routes/inputs.js'
import { needsBody } from '../routes/needs-body.js'
import { BINARY, joined, STRING } from '../schemas/keywords.js'
import { holdsFile } from '../schemas/layouts.js'
import type { SchemaWriter } from '../schemas/writer.js'
import { fieldsOf, requiredNames } from './fields.js'
import { formMedia } from './form-body.js'
import { joinFields } from './wire-field.js'

/** One media type that a route takes. */
type Offer = [type: string, media: MediaType]

const ofKind = (inputs: Input[], ...kinds: string[]): Input[] => inputs.filter(({ kind }) => kinds.includes(kind))

const typesOf = ({ kind, options }: Input): string[] => [
  ...(kind === 'json' ? [JSON_TYPE] : JSON_LINES_TYPES),
  ...namedTypes(options),
]

/** For JSON Lines, the schema is that of one line. */
function jsonOffers(inputs: Input[], writer: SchemaWriter): Offer[] {
  // `body` takes a schema with files, which only its form can carry.
  const readers = ofKind(inputs, 'json', 'jsonLines').filter(({ schema }) => !holdsFile(schema))
  return [...new Set(readers.flatMap(typesOf))].map((type) => {
    const ofType = readers.filter((reader) => typesOf(reader).includes(type))
    const schemas = ofType.map(({ schema, options }) => writer.input(schema, options))
    return [type, { schema: joined('allOf', schemas) }]
  })
}

/** The encodings that all the readers take. If there is none, the readers must be alternatives. */
function encodingsOf(readers: Input[], needsParts: boolean): readonly string[] {
  const takes = (type: string) => (reader: Input) => formTypesOf(reader.options).includes(type)
  const common = FORM_TYPES.filter((type) => readers.every(takes(type)))
  const types = common.length ? common : FORM_TYPES
  return needsParts && types.includes(MULTIPART) ? [MULTIPART] : types
}

function formOffers(inputs: Input[], writer: SchemaWriter): Offer[] {
  const readers = ofKind(inputs, 'form', 'submission')
  const hasParts = ofKind(inputs, 'parts').length > 0
  if (!readers.length)
    return hasParts ? [[MULTIPART, { schema: { type: 'object', additionalProperties: BINARY } }]] : []

  // Where one reader has the whole form, it is the body that is optional and not each field.
  const [lone] = new Set(readers.map(({ identity }) => identity)).size === 1 ? readers : []
  const groups = (lone ? [{ ...lone, isOptional: false }] : readers).map((reader) => fieldsOf(reader, writer))
  const fields = joinFields(groups, 'allOf')
  const whole = lone && lone.name === undefined ? writer.input(lone.schema, lone.options) : undefined
  const types = encodingsOf(readers, hasParts || fields.some(({ hasFile }) => hasFile))
  return types.map((type) => [type, formMedia(type, fields, whole, writer)])
}

function describedOffers({ requestBody }: CheckedDescription, writer: SchemaWriter): Offer[] {
  return Object.entries(requestBody).map(([type, schema]) => {
    const whole = writer.input(schema)
    if (!FORM_TYPES.includes(type)) return [type, { schema: whole }]
    return [type, formMedia(type, fieldsOf({ schema, options: {} }, writer), whole, writer)]
  })
}

function describesRequired({ requestBody }: CheckedDescription): boolean {
  return Object.entries(requestBody).some(([type, schema]) =>
    FORM_TYPES.includes(type) ? requiredNames({ schema, options: {} }).length > 0 : !schema.shape().optional,
  )
}

/** `text` and `bytes` take any media type. Beside a reader that names one, they only read the same body again. */
function rawOffers(inputs: Input[], hasTyped: boolean, writer: SchemaWriter): Offer[] {
  const choices = ofKind(inputs, 'firstOf').flatMap(({ members }) => members)
  const readers = hasTyped ? choices : inputs
  const texts = ofKind(readers, 'text').flatMap(({ schema }) => (schema ? [writer.input(schema)] : []))
  if (ofKind(readers, 'text').length)
    return [['text/plain', { schema: texts.length ? joined('allOf', texts) : STRING }]]
  return ofKind(readers, 'bytes').length ? [['application/octet-stream', { schema: BINARY }]] : []
}

export function requestBodyOf(
  roots: Input[],
  description: CheckedDescription,
  writer: SchemaWriter,
): RequestBody | undefined {
  const inputs = flatten(roots)
  const typed = [...jsonOffers(inputs, writer), ...formOffers(inputs, writer), ...describedOffers(description, writer)]
  const offers = [...rawOffers(inputs, typed.length > 0, writer), ...typed]
  if (offers.length === 0) return undefined
  const { description: words, examples } = description.aboutBody
  return {
    ...(words === undefined ? {} : { description: words }),
    required: roots.some(needsBody) || describesRequired(description),
    content: Object.fromEntries(offers.map(([type, media]) => [type, examples ? { ...media, examples } : media])),
  }
}
