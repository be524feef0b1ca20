import * as v from 'valibot'
import type { Extractor } from '../../binding/extractor.js'
import { onDemand } from '../../decoding/memo.js'
import { checkSchema, shapeOf, validator } from '../../decoding/validate.js'
import { chain } from '../../eventually.js'
import { Problem } from '../../problems/problem.js'
import type { InputOf, OutputOf, TypedSchema, ValibotSchema } from '../../schema/types.js'
import { bean } from '../bean.js'
import { query } from '../parameters/query.js'
import { decodeCursor, encodeCursor } from './cursor-text.js'
import { limitOf, type SelectorOptions } from './selector.js'

/** The part of a list that a client asks for by a cursor. */
export interface CursorPage<After = unknown, Position = After> {
  /** The position that the page begins after. The first page has none. */
  after: After | undefined
  limit: number
  /** Writes a position as text that is safe in a URL. It holds only what the schema declares. */
  encode: (position: Position) => string
}

/** The names of a cursor's query parameters. */
export interface CursorNames {
  readonly cursor?: string
  readonly limit?: string
}

/** Options of `cursor`. */
export interface CursorOptions<Names extends CursorNames = CursorNames> extends Omit<SelectorOptions, 'names'> {
  /** Other names than `cursor` and `limit`, such as `{ cursor: 'after', limit: 'first' }`. */
  readonly names?: Names
}

type NameOf<Names, Key extends string> = Names extends Record<Key, infer Name extends string> ? Name : Key

/** The signature of `cursor`, for the schemas that an entry accepts. */
export interface CursorSignature<Accepted extends TypedSchema> {
  cursor<S extends Accepted, const Names extends CursorNames = Record<never, never>>(
    schema: S,
    options?: CursorOptions<Names>,
  ): Extractor<
    CursorPage<OutputOf<S>, InputOf<S>>,
    never,
    { query: { [K in NameOf<Names, 'cursor'>]?: string } & { [K in NameOf<Names, 'limit'>]?: number } }
  >
}

/** Reads the position in the parameter `name`. The text is opaque to a client, so every fault gets the same issue. */
function position(name: string, schema: TypedSchema): Extractor {
  const text = query(name, v.optional(v.pipe(v.string(), v.description('Where to go on, as the last page gave it.'))))
  const validate = onDemand(() => validator(schema, { in: 'query', name, isJson: true }, {}))
  const Nothing = v.pipe(
    v.string(),
    v.check(() => false, 'Expected a cursor that this list has given.'),
  )
  const refuse = onDemand(() => validator(Nothing, { in: 'query', name, isJson: false }, {}))

  function positionIn(sent: unknown): unknown {
    const value = typeof sent === 'string' ? decodeCursor(sent) : undefined
    if (value === undefined) return sent === undefined ? undefined : refuse('')
    return chain(validate(value), (outcome) => (outcome instanceof Problem ? refuse('') : outcome))
  }
  return { ...text, '~read': (exchange, binding) => positionIn(text['~read'](exchange, binding)) }
}

/**
 * Reads `?cursor=` and `?limit=`. The schema describes a position in the list, such as the sort keys of a row.
 *
 * @example
 * route({ page: cursor(v.object({ id: v.number() })) }, async ({ page }, c) => {
 *   const rows = await orders.after(page.after?.id, page.limit)
 *   const last = rows[page.limit - 1]
 *   return c.json({ rows, next: last && page.encode(last) })
 * })
 */
export const cursor: CursorSignature<ValibotSchema>['cursor'] = (schema, options = {}) => {
  const { cursor: name = 'cursor', limit = 'limit' }: CursorNames = options.names ?? {}
  if (!name || !limit || name === limit) throw new TypeError('The two parameters of a page need two names.')
  checkSchema(schema, { source: 'cursor', files: false }, {})
  const encode = (position: unknown): string => encodeCursor(position, shapeOf(schema))
  const page = bean({ after: position(name, schema), limit: query(limit, limitOf('cursor', options).Limit) })
  const read: Extractor['~read'] = (exchange, binding) =>
    Object.assign(page['~read'](exchange, binding) as object, { encode })
  return { ...page, '~read': read } as never
}
