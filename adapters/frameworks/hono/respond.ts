import type { Context, Next } from 'hono'
import type { Eventually } from '../../../src/eventually.js'
import { asProblem } from '../../../src/problems/problem.js'

/** The response that the rest of the chain has left in the context. */
export function responseIn(c: Context): Response {
  if (!c.finalized) throw new Error('No handler returned a Response.')
  return c.res
}

/**
 * Runs the rest of the chain, and rejects with a problem that it threw. hono 4 does that itself. hono 5 wraps the
 * problem in an `Error` and hands that to `onError`, whose answer is dropped here.
 */
export async function runRest(c: Context, next: Next): Promise<void> {
  await next()
  const cause = c.error?.cause
  if (!asProblem(cause) || c.error?.message !== '') return
  c.error = undefined
  install(c, new Response(null, { headers: [...c.res.headers].filter(([name]) => name !== 'content-type') }))
  c.finalized = false
  throw cause
}

/** Runs the rest of the chain. Hono catches its errors, so cleanups learn of them from `c.error`. */
export async function proceed(c: Context, next: Next): Promise<Response> {
  await runRest(c, next)
  return responseIn(c)
}

/** Makes a response the context's as it is. Hono's setter alone would lay the old headers over the new ones. */
export function install(c: Context, response: Response): void {
  if (c.finalized && c.res === response) return
  c.res = undefined
  c.res = response
}

/** Makes the outcome of a middleware's work the context's response. */
export async function conclude(c: Context, work: Eventually<Response>): Promise<void> {
  install(c, await work)
}
