// `c.res` is a setter that lays the old response's headers over the new one's.

import type { Context } from 'hono'

/** Makes a response the context's as it is. */
export function install(c: Context, response: Response): void {
  if (c.finalized && c.res === response) return
  c.res = undefined
  c.res = response
}

/** Forgets the context's response and those of its headers that match, so that another can be given. */
export function resetResponse(c: Context, dropped: RegExp): void {
  install(c, new Response(null, { headers: [...c.res.headers].filter(([name]) => !dropped.test(name)) }))
  c.finalized = false
}

/**
 * Passes each response that the context is given from now on through `amend`, such as that of `onError`. Hono has no
 * hook for this, so it stands before the setter of `c.res`. It does nothing if there is no such setter.
 */
export function amendResponses(c: Context, amend: (response: Response) => Response): void {
  const { get, set } =
    Object.getOwnPropertyDescriptor(c, 'res') ?? Object.getOwnPropertyDescriptor(Object.getPrototypeOf(c), 'res') ?? {}
  if (!get || !set) return
  Reflect.defineProperty(c, 'res', {
    configurable: true,
    get,
    set(given: Response | undefined) {
      set.call(c, given)
      const amended = given && amend(c.res)
      if (!amended || amended === c.res) return
      set.call(c, undefined)
      set.call(c, amended)
    },
  })
}
