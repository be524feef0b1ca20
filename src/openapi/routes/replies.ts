// The ways in which a route can answer, as plain data.

import type { ProblemFormat } from '../../binding/declaration.js'
import { JSON_TYPE } from '../../body/media-type.js'
import { ABOUT_STATUS } from '../../problems/carry-headers.js'
import { PROBLEM_TYPE } from '../../problems/problem.js'
import type { Entries, Entry } from '../../responses/entries.js'
import type { Outline } from '../../schema/outline/outline.js'
import type { TypedSchema } from '../../schema/types.js'
import { outlineFor, outlineOf } from '../given-schemas.js'
import type { CheckedDescription } from './description.js'
import { flatten, hasBody, type Input } from './inputs.js'

/** What a response holds. A `house` body is what `onProblem` makes of a problem. `lines` has the schema of one line. */
export type Body =
  | { readonly kind: 'problem' | 'unknown' }
  | { readonly kind: 'value' | 'house' | 'lines'; readonly schema: Outline }
  | { readonly kind: 'events'; readonly events: Readonly<Record<string, Outline>> }

/** One way in which a route can answer. Several may share a status, and then share their description and headers. */
export interface Reply {
  /** A number, or `default`. */
  readonly status: string
  readonly description?: string | undefined
  /** The media type, if there is a body and its type is known. */
  readonly type?: string | undefined
  readonly body?: Body | undefined
  /** A header with no schema is any text. */
  readonly headers: Readonly<Record<string, Outline | undefined>>
  /** Whether its entry is text alone. From `describe`, that adds no body to a status that the spec has already. */
  readonly isText?: boolean
}

const PARAMETERS = ['query', 'header', 'cookie', 'path', 'matrix', 'parameter']
const BODIES = ['json', 'form', 'submission', 'text', 'bytes', 'parts', 'jsonLines']

/** Any body can be broken, be too large, or come in an unknown `Content-Encoding`. */
const BODY_STATUSES = [400, 413, 415]

function usualStatuses({ kind, options }: Input): readonly number[] {
  if (kind === 'guard') return [403]
  if (!PARAMETERS.includes(kind) && !BODIES.includes(kind)) return []
  if (options.status !== undefined) return [options.status]
  return PARAMETERS.includes(kind) ? [400] : BODY_STATUSES
}

/** Only a read is answered with 304, and only a write with 428. */
const statusesOf = (input: Input): readonly number[] =>
  input.statuses?.filter((status) => status !== (hasBody(input.method) ? 304 : 428)) ?? usualStatuses(input)

const NOT_MODIFIED: Reply = { status: '304', description: 'Not Modified', headers: { etag: undefined } }

function problemReply(status: number | string, headerNames: string[] = []): Reply {
  const headers = Object.fromEntries(headerNames.map((name) => [name.toLowerCase(), undefined]))
  return { status: String(status), type: PROBLEM_TYPE, body: { kind: 'problem' }, headers }
}

const outlinesOf = (schemas: Readonly<Record<string, TypedSchema>>): Record<string, Outline> =>
  Object.fromEntries(Object.entries(schemas).map(([name, schema]) => [name, outlineOf(schema)]))

function bodyOf({ schema, lines, events }: Entry): Body {
  if (events) return { kind: 'events', events: outlinesOf(events) }
  if (lines) return { kind: 'lines', schema: outlineOf(lines) }
  return schema ? { kind: 'value', schema: outlineOf(schema) } : { kind: 'unknown' }
}

function entryReply(status: string, entry: Entry): Reply {
  const { description, type } = entry
  const headers = outlinesOf(entry.headers)
  if (type) return { status, description, type, body: bodyOf(entry), headers }
  return { ...(+status >= 400 ? problemReply(status) : { status }), description, headers, isText: true }
}

const entryReplies = (entries: Entries): Reply[] =>
  Object.entries(entries).flatMap(([status, list]) => list.map((entry) => entryReply(status, entry)))

/** `onProblem` sees only what is still `application/problem+json`. */
function reshapedBy(reply: Reply, { schema, statuses }: ProblemFormat): Reply {
  if (!reply.type?.startsWith(PROBLEM_TYPE)) return reply
  const status = String(statuses?.[+reply.status] ?? reply.status)
  const isKept = (name: string): boolean => status === reply.status || !ABOUT_STATUS.includes(name.toLowerCase())
  const headers = Object.fromEntries(Object.entries(reply.headers).filter(([name]) => isKept(name)))
  if (!schema) return { ...reply, status, headers }
  return {
    ...reply,
    status,
    headers,
    type: JSON_TYPE,
    body: { kind: 'house', schema: outlineFor(schema, 'onProblem()') },
  }
}

/** What the `onProblem` filters around an input make of its replies. */
const reshaped = (replies: Reply[], input: Input | undefined): Reply[] =>
  replies.map((reply) => (input?.formats ?? []).reduceRight(reshapedBy, reply))

/** How one extractor can answer by itself: with its statuses, or with the entries of `responses`. */
function repliesOfInput(input: Input): Reply[] {
  const { entries = {}, options } = input
  const headers = Object.keys(options.headers ?? {})
  const own = statusesOf(input).map((status) => (status === 304 ? NOT_MODIFIED : problemReply(status, headers)))
  return reshaped([...own, ...entryReplies(entries)], input)
}

/** Lays the replies from `describe` over a status's own. Each takes the place of those of its media type. */
function overlaid(own: Reply[], given: Reply[]): Reply[] {
  const isWorded = given.some(({ description }) => description !== undefined)
  const words = (reply: Reply): Reply => ({ ...reply, type: undefined, body: undefined })
  const isReplaced = ({ type }: Reply): boolean => given.some((reply) => !reply.isText && reply.type === type)
  const all = [
    ...own.map((reply) => ({
      ...(isReplaced(reply) ? words(reply) : reply),
      ...(isWorded && { description: undefined }),
    })),
    ...given.map((reply) => (reply.isText && own.length ? words(reply) : reply)),
  ]
  // The replies of a status share their words and headers, so one that has lost its body can go.
  const description = [...new Set(all.flatMap((reply) => reply.description ?? []))].join(' ') || undefined
  const headers = Object.assign({}, ...all.map((reply) => reply.headers))
  const bodies = all.filter(({ body }) => body)
  return (bodies.length ? bodies : all.slice(0, 1)).map((reply) => ({ ...reply, description, headers }))
}

/** Every reply of an endpoint. If none is a success, the handler sends a 200 of which nothing is known. */
export function repliesOf(roots: Input[], given: CheckedDescription): Reply[] {
  const inputs = flatten(roots).filter(({ isAttempted }) => !isAttempted)
  const ofBody = Object.keys(given.requestBody).length ? BODY_STATUSES.map((status) => problemReply(status)) : []
  const own = [...inputs.flatMap(repliesOfInput), ...reshaped(ofBody, roots.at(-1))]
  const described = reshaped(entryReplies(given.responses), roots.at(-1))
  const replies = [...new Set([...own, ...described].map(({ status }) => status))].flatMap((status) => {
    const isOfStatus = (reply: Reply): boolean => reply.status === status
    return overlaid(own.filter(isOfStatus), described.filter(isOfStatus))
  })

  // A filter's redirect says nothing about what the handler sends.
  const ofHandler = inputs.flatMap(({ entries = {}, isBeforeHandler }) => (isBeforeHandler ? [] : Object.keys(entries)))
  const hasSuccess =
    [...ofHandler, ...Object.keys(given.responses)].some((status) => +status < 400) ||
    replies.some(({ status }) => +status < 300)
  return hasSuccess ? replies : [...replies, { status: '200', body: { kind: 'unknown' }, headers: {} }]
}
