// The ways to run a spec under filters. Each rule of the context must hold in all of them.

import { Hono } from 'hono'
import { handler, provide } from 'reqbind'
import { bind, middleware, route } from 'reqbind/hono'
import { onTestFinished, vi } from 'vitest'

const nest = (filters, inner) => filters.reduceRight((next, filter) => filter(next), inner)

export const bug = (error) => new Response(`bug: ${error.message}`, { status: 500 })
export const hono = (options?) => new Hono(options).onError((error, c) => c.text(`bug: ${error.message}`, 500))

const makers = {
  handler: (spec, respond, filters) => nest(filters, handler(spec, respond)),
  'Hono bind': (spec, respond, filters) =>
    hono().all('*', ...filters.map((each) => middleware(each)), bind(spec), (c) => respond(c.var, c.req.raw)).fetch,
  'Hono route': (spec, respond, filters) =>
    hono().all(
      '*',
      ...(filters.length ? [middleware(...filters)] : []),
      route(spec, (values, c) => respond(values, c.req.raw)),
    ).fetch,
  'filters around Hono': (spec, respond, filters) =>
    nest(filters, hono().all('*', bind(spec), (c) => respond(c.var, c.req.raw)).fetch),
}

/** Each gives `(url, init) => response`, where an exception is a 500 that names it. */
export const hosts = Object.entries(makers).map(([name, make]) => [
  name,
  (spec, respond, ...filters) => {
    const fetch = make(spec, respond, filters)
    return (url = '/', init = {}) => (async () => fetch(new Request(`http://localhost${url}`, init)))().catch(bug)
  },
])

/** Hono runs its chain only once, so a retry has to stand outside it. */
export const retryingHosts = hosts.filter(([name]) => !name.startsWith('Hono'))

export const done = () => new Response('done')
export const fail = (message) => () => {
  throw new Error(message)
}

export async function answer(pending) {
  const response = await pending
  return [response.status, await response.text()]
}

/** A provider that logs its name when it is released. */
export const resource = (log, name, options?) =>
  provide({}, (_, { defer }) => {
    defer(() => void log.push(name), options)
    return name
  })

/** Logs `commit` or `rollback`, and then `close`. */
export function begin(log, { defer }) {
  defer(() => void log.push('close'))
  defer(({ response, error }) => void log.push(!error && response.status < 400 ? 'commit' : 'rollback'), {
    until: 'handler',
  })
  return {}
}
export const transaction = (log) => provide({}, (_, scope) => begin(log, scope))

/** A promise that the test settles. */
export function gate() {
  let open: (value?: unknown) => void
  const passed = new Promise((resolve) => (open = resolve))
  return { open, passed }
}

/** A body that the test writes, and that logs being cancelled. */
export function tap(log = []) {
  let controller: ReadableStreamDefaultController
  const body = new ReadableStream({ start: (c) => void (controller = c), cancel: () => void log.push('cancel') })
  return {
    body,
    write: (text) => controller.enqueue(new TextEncoder().encode(text)),
    end: () => controller.close(),
    fail: (error) => controller.error(error),
  }
}

export const endless = (log = []) =>
  new ReadableStream({ pull: (c) => c.enqueue(new Uint8Array(16_384)), cancel: () => void log.push('cancel') })

/** Time for something that must not happen to happen. A slow machine cannot make a test fail by it. */
export const pause = (ms = 30) => new Promise((resolve) => setTimeout(resolve, ms))

export const eventually = (check) => vi.waitFor(check, { timeout: 20_000, interval: 5 })

/** The errors that reach the log during this test. */
export function loggedErrors() {
  const errors = []
  const spy = vi.spyOn(console, 'error').mockImplementation((...args) => void errors.push(args.at(-1)))
  onTestFinished(() => spy.mockRestore())
  return errors
}
