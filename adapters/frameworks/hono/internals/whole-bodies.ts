import type { Context } from 'hono'
import { servers, WHOLE } from '../../../../src/binding/server.js'
import { chain, type Eventually } from '../../../../src/eventually.js'
import { honoNodeServer } from '../../../runtimes/server/hono-node-server.js'

const MARK = Symbol('reqbind.whole')

type Markable = { [MARK]?: true }
type Make = (content: unknown, init: unknown, headers: unknown) => Eventually<Response>

servers.push({ bodyOf: (response) => (response as Markable)[MARK] && WHOLE }, honoNodeServer)

function markWhole<T extends object>(made: T): T {
  ;(made as Markable)[MARK] = true
  return made
}

const marking =
  (make: Make): Make =>
  (content, init, headers) => {
    const made = make(content, init, headers)
    return content instanceof ReadableStream ? made : chain(made, markWhole)
  }

/** Has `c.json`, `c.text` and `c.html` mark their responses, so that cleanups need not look into them. */
export function markBodies(c: Context): void {
  if ((c as Markable)[MARK]) return
  const makers = markWhole(c) as unknown as Record<'json' | 'text' | 'html', Make>
  // They are fields in hono 4 and getters in hono 5. An own property stands before either.
  for (const name of ['json', 'text', 'html'] as const) {
    Reflect.defineProperty(c, name, { value: marking(makers[name]), writable: true, configurable: true })
  }
}
