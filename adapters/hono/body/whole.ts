import type { Context } from 'hono'
import { servers, WHOLE } from '../../../src/binding/server.js'
import { chain, type Eventually } from '../../../src/eventually.js'
import { honoNodeServer } from '../../server/hono-node-server.js'

const MARK = Symbol('reqbind.whole')

type Markable = { [MARK]?: true }
type Make = (content: unknown, init: unknown, headers: unknown) => Eventually<Response>

servers.push({ bodyOf: (response) => (response as Markable)[MARK] && WHOLE }, honoNodeServer)

function markWhole<T extends object>(made: T): T {
  ;(made as Markable)[MARK] = true
  return made
}

const marked = (content: unknown, made: Eventually<Response>): Eventually<Response> =>
  content instanceof ReadableStream ? made : chain(made, markWhole)

/** Has `c.json`, `c.text` and `c.html` mark their responses, so that cleanups need not look into them. */
export function markBodies(c: Context): void {
  if ((c as Markable)[MARK]) return
  const makers = markWhole(c) as unknown as Record<'json' | 'text' | 'html', Make>
  const { json, text, html } = makers
  makers.json = (content, init, headers) => marked(content, json(content, init, headers))
  makers.text = (content, init, headers) => marked(content, text(content, init, headers))
  makers.html = (content, init, headers) => marked(content, html(content, init, headers))
}
