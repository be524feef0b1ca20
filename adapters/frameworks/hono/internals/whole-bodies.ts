import type { Context } from 'hono'
import { chain, type Eventually } from '../../../../src/eventually.js'
import { IS_WHOLE, type Markable } from '../../../../src/runtimes/platform.js'

type Make = (...args: unknown[]) => Eventually<Response>

function markWhole<T extends object>(made: T): T {
  ;(made as Markable)[IS_WHOLE] = true
  return made
}

/** `c.json` makes text of anything. The others take text, and `c.html` also a promise of it, which it waits for. */
const makesText = (name: string, content: unknown): boolean =>
  name === 'json' || Object(content) instanceof String || content instanceof Promise

/** Has `c.json`, `c.text` and `c.html` mark their responses, so that cleanups need not look into them. */
export function markBodies(c: Context): void {
  if ((c as Markable)[IS_WHOLE]) return
  markWhole(c)
  for (const name of ['json', 'text', 'html'] as const) {
    const make = c[name] as Make
    const value: Make = (...args) => {
      const made = make.apply(c, args)
      return makesText(name, args[0]) ? chain(made, markWhole) : made
    }
    // They are fields in hono 4 and getters in hono 5. An own property stands before either.
    Reflect.defineProperty(c, name, { value, writable: true, configurable: true })
  }
}
