import type { Context, Next } from 'hono'
import type { Eventually } from '../../../src/eventually.js'
import { install } from './internals/response.js'
import { runRest } from './internals/thrown-problems.js'

/** Runs the rest of the chain, and gives its response. Hono catches its errors, so cleanups learn of them from `c.error`. */
export async function proceed(c: Context, next: Next): Promise<Response> {
  await runRest(c, next)
  if (!c.finalized) throw new Error('No handler returned a Response.')
  return c.res
}

/** Makes the outcome of a middleware's work the context's response. */
export async function conclude(c: Context, work: Eventually<Response>): Promise<void> {
  install(c, await work)
}
