import { isJsonType, parseMediaType } from '../../body/media-type.js'
import { titleOf } from '../../problems/titles.js'
import type { Content, JsonSchema, ResponseObject } from '../objects.js'
import type { Reply } from '../routes/replies.js'
import { joined, STRING } from '../schemas/keywords.js'
import type { SchemaWriter } from '../schemas/writer.js'

function usualDescription(status: number): string {
  if (status >= 400) return titleOf(status)
  return status >= 300 ? 'Redirection' : status >= 200 ? 'Success' : 'Any other response'
}

/** OpenAPI 3.1 has no word for the items of a stream, so a stream has the schema of one item. */
function schemaOf({ type = '', body }: Reply, writer: SchemaWriter): JsonSchema | undefined {
  switch (body?.kind) {
    case 'problem':
      return writer.problem
    case 'house':
      return writer.output(body.schema)
    case 'value':
      return isJsonType(parseMediaType(type).value) ? writer.jsonBody(body.schema) : writer.output(body.schema)
    case 'lines':
      return writer.jsonBody(body.schema)
    case 'events': {
      const events = Object.entries(body.events).map(([name, data]) => ({
        type: 'object',
        properties: { event: { const: name }, data: writer.jsonBody(data), id: STRING },
        required: ['event', 'data'],
      }))
      return joined('anyOf', events)
    }
    default:
      return undefined
  }
}

function contentOf(replies: Reply[], writer: SchemaWriter): Content {
  const media = [...new Set(replies.flatMap(({ type }) => type ?? []))].map((type) => {
    const schemas = replies.filter((reply) => reply.type === type).map((reply) => schemaOf(reply, writer))
    return [type, schemas.every((schema) => schema !== undefined) ? { schema: joined('anyOf', schemas) } : {}]
  })
  return Object.fromEntries(media)
}

/** One response for all the replies of a status. */
function responseOf(replies: Reply[], writer: SchemaWriter): ResponseObject {
  const [{ status, description, headers }] = replies as [Reply]
  const written = Object.entries(headers).map(([name, each]) => [name, { schema: each ? writer.output(each) : STRING }])
  return {
    description: description ?? usualDescription(+status),
    ...(replies.some(({ type }) => type) ? { content: contentOf(replies, writer) } : {}),
    ...(written.length ? { headers: Object.fromEntries(written) } : {}),
  }
}

export function responsesOf(replies: Reply[], writer: SchemaWriter): Record<string, ResponseObject> {
  const ofStatus = (status: string): Reply[] => replies.filter((reply) => reply.status === status)
  const statuses = [...new Set(replies.map(({ status }) => status))]
  return Object.fromEntries(statuses.map((status) => [status, responseOf(ofStatus(status), writer)]))
}
