import type { Context, Next } from 'hono'
import type { Exchange } from '../../src/binding/exchange.js'
import type { Eventually } from '../../src/eventually.js'

/** Runs the rest of the chain. Hono catches its errors, so cleanups learn of them from `c.error`. */
export async function proceed(c: Context, next: Next, exchange: Exchange | undefined): Promise<Response> {
  await next()
  if (exchange) exchange.caught = c.error
  if (!c.finalized) throw new Error('No handler returned a Response.')
  return c.res
}

/** Hono's own setter would lay the old headers over the new ones. */
function forget(c: Context): void {
  c.res = undefined
  c.finalized = false
}

/** A wholly new response still gets the headers that other middleware set, such as those for CORS. */
function replace(c: Context, response: Response): void {
  const old = c.res
  let next = response
  if (old.body !== response.body && !old.body?.locked) {
    next = new Response(response.body, response)
    for (const [name, value] of old.headers) {
      if (!response.headers.has(name) && !/^(content-|etag$|last-modified$|location$)/.test(name))
        next.headers.append(name, value)
    }
  }
  forget(c)
  c.res = next
}

/** Makes the outcome of a middleware's work the context's response. */
export async function conclude(c: Context, work: Eventually<Response>): Promise<void> {
  let response: Response
  try {
    response = await work
  } catch (error) {
    // After a failed commit, the error response must not inherit the success's cookies or location.
    if (c.finalized) forget(c)
    throw error
  }
  if (!c.finalized) c.res = c.newResponse(response.body, response)
  else if (response !== c.res) replace(c, response)
}
