// hono 4 lets a thrown problem travel up through `next()`. hono 5 wraps it in an `Error`, puts that in `c.error`,
// and calls `onError`, which logs it as a bug. A setter on `c.error` throws the problem on before that call.

import type { Context, Next } from 'hono'
import { ABOUT_BODY } from '../../../../src/problems/carry-headers.js'
import { asProblem } from '../../../../src/problems/problem.js'
import { resetResponse } from './response.js'

const WATCH = Symbol.for('reqbind.error')

interface ErrorWatch {
  error: Error | undefined
  /** How many of our middleware wait in `next()`. With none, nobody would answer the problem. */
  catchers: number
}

type Watched = Context & { [WATCH]?: ErrorWatch }

/** Hono's wrapper has a cause and nothing else. Any other error is the user's own, and stays a bug. */
function problemIn(error: Error | undefined): unknown {
  const isWrapper = error?.constructor === Error && !Object.hasOwn(error, 'message')
  return isWrapper && asProblem(error.cause) ? error.cause : undefined
}

const RETHROWING: PropertyDescriptor & ThisType<Required<Watched>> = {
  get() {
    return this[WATCH].error
  },
  set(error: Error | undefined) {
    const problem = this[WATCH].catchers && problemIn(error)
    if (problem) throw problem
    this[WATCH].error = error
  },
}

function watchErrors(c: Watched): ErrorWatch {
  const watch = (c[WATCH] = { error: c.error, catchers: 0 })
  // Only the context of hono 5 has this member, and hono 4 is spared the setter's cost.
  if ('errorHandler' in c) Reflect.defineProperty(c, 'error', RETHROWING)
  return watch
}

/** Runs the rest of the chain, and rejects with a problem that it threw. */
export async function runRest(c: Watched, next: Next): Promise<void> {
  const watch = c[WATCH] ?? watchErrors(c)
  watch.catchers++
  try {
    await next()
  } finally {
    watch.catchers--
  }
  // Where the setter has missed it, `onError` has answered, and that answer is dropped.
  const problem = problemIn(c.error)
  if (!problem) return
  c.error = undefined
  resetResponse(c, ABOUT_BODY)
  throw problem
}
