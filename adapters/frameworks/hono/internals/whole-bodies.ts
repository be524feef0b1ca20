import type { Context } from 'hono'
import { chain, type Eventually } from '../../../../src/eventually.js'
import { platforms, WHOLE } from '../../../../src/runtimes/platform.js'
import { denoUpgrades } from '../../../runtimes/server/deno-upgrades.js'

const MARK = Symbol('reqbind.whole')

type Markable = { [MARK]?: true }
type Make = (...args: unknown[]) => Eventually<Response>

platforms.add({ bodyOf: (response) => (response as Markable)[MARK] && WHOLE }).add(denoUpgrades)

function markWhole<T extends object>(made: T): T {
  ;(made as Markable)[MARK] = true
  return made
}

const isText = (content: unknown): boolean => typeof content === 'string' || content instanceof String

/** For each of Hono's makers, the content of which it is known to make text. */
const MAKES_TEXT: Record<string, (content: unknown) => boolean> = {
  json: (content) => !(content instanceof ReadableStream),
  text: isText,
  html: (content) => isText(content) || content instanceof Promise,
}

/** Has `c.json`, `c.text` and `c.html` mark their responses, so that cleanups need not look into them. */
export function markBodies(c: Context): void {
  if ((c as Markable)[MARK]) return
  const makers = markWhole(c) as unknown as Record<string, Make>
  for (const name in MAKES_TEXT) {
    const make = makers[name]
    const value: Make = (...args) => {
      const made = (make as Make).apply(c, args)
      return MAKES_TEXT[name]?.(args[0]) ? chain(made, markWhole) : made
    }
    // They are fields in hono 4 and getters in hono 5. An own property stands before either.
    if (make) Reflect.defineProperty(c, name, { value, writable: true, configurable: true })
  }
}
