import { JSON_TYPE, parseMediaType } from '../../body/media-type.js'
import { outlineFor } from '../../openapi/given-schemas.js'
import type { CheckedDescription } from '../../openapi/routes/description.js'
import type { Input } from '../../openapi/routes/inputs.js'
import { type Reply, repliesOf } from '../../openapi/routes/replies.js'
import { PROBLEM_TYPE } from '../../problems/problem.js'
import { type Entry, entryOf, objectOf, type Type, UNKNOWN } from '../model/type.js'
import type { Typing } from '../model/typing.js'
import { type Content, contentOf, PROBLEM } from './contents.js'

/** The data for each status, and what the table says about it. */
export interface Responses {
  readonly type: Type
  readonly table: Readonly<Record<string, unknown>>
}

/** What a handler's own problem becomes, whatever its status. */
function failuresOf(roots: readonly Input[]): Reply[] {
  const schema = roots
    .at(-1)
    ?.formats.flatMap((format) => format.schema ?? [])
    .at(-1)
  const problem: Reply = { status: 'failure', type: PROBLEM_TYPE, body: { kind: 'problem' }, headers: {} }
  return schema
    ? [{ ...problem, type: JSON_TYPE, body: { kind: 'house', schema: outlineFor(schema, 'onProblem()') } }, problem]
    : [problem]
}

/** A reply with no media type and an unknown body stands for whatever a handler sends. */
const isUndeclared = ({ type, body }: Reply): boolean => type === undefined && body !== undefined

function byStatus(roots: Input[], description: CheckedDescription): Map<string, Reply[]> {
  const all = [...repliesOf(roots, description).filter((reply) => !isUndeclared(reply)), ...failuresOf(roots)]
  const replies = all.flatMap((reply) =>
    reply.status === 'default' ? ['success', 'failure'].map((status) => ({ ...reply, status })) : reply,
  )
  const statuses = [...new Set(replies.map(({ status }) => status))].sort()
  return new Map(statuses.map((status) => [status, replies.filter((reply) => reply.status === status)]))
}

/** What the media type of a response starts with. The client ends it with a semicolon, if it has no parameters. */
const prefixOf = (mediaType: string): string => `${mediaType};`.replace(/(\*\/)?\*;$/, '')

/** The client reads a problem by itself. `isReshaped` is for an `onProblem` that does not say what it sends. */
function decodingsOf(contents: readonly Content[], isReshaped: boolean): object[] {
  const own = contents.filter(({ type }) => type !== PROBLEM)
  const decodings = own.map(({ as, slot, mediaType }) => {
    const isNamed = own.length > 1 || mediaType === PROBLEM_TYPE
    return { as, slot, type: (isNamed && mediaType && prefixOf(mediaType)) || undefined }
  })
  return isReshaped && !own.length ? [{ as: 'json', type: prefixOf(JSON_TYPE) }] : decodings
}

export function responsesOf(
  method: string,
  roots: Input[],
  description: CheckedDescription,
  typing: Typing,
): Responses {
  if (method === 'head')
    return { type: objectOf([entryOf('success', { kind: 'undefined' })]), table: { success: [{ as: 'none' }] } }
  const isReshaped = roots.some(({ formats }) => formats.length > 0)
  const entries: Entry[] = []
  const table: Record<string, unknown> = {}

  for (const [status, replies] of byStatus(roots, description)) {
    const mediaTypeOf = ({ type }: Reply): string | undefined => type && parseMediaType(type).value
    const contents = [...new Set(replies.map(mediaTypeOf))].flatMap((type) =>
      contentOf(
        replies.filter((reply) => mediaTypeOf(reply) === type),
        typing,
      ),
    )
    const decodings = decodingsOf(contents, isReshaped)
    if (decodings.length) table[status] = decodings
    if (status === 'failure' && contents.every(({ type }) => type === PROBLEM)) continue
    const words = { description: [...new Set(replies.flatMap((reply) => reply.description ?? []))].join(' ') }
    entries.push(entryOf(status, { kind: 'union', members: contents.map(({ type }) => type), words }))
  }
  const hasSuccess = entries.some(({ key }) => /^(2|success)/.test(key))
  return { type: objectOf(hasSuccess ? entries : [entryOf('success', UNKNOWN), ...entries]), table }
}
