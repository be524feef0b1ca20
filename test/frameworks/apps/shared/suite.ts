// The routes of the behaviour suite. Each host serves them under /suite/:name, with its own `route`.
import { type Extractor, form, guard, json, onProblem, path, pool, problem, query } from 'reqbind'
import * as zod from 'reqbind/zod'
import * as v from 'valibot'
import { z } from 'zod'
import { api, type Declare } from './api.ts'
import { notesOf, Test } from './journal.ts'
import { answer, marked } from './marked.ts'
import { auth, Transaction } from './shop.ts'

const make = () => ({ Seat: pool(['only']), gates: new Map<string, () => void>() })

// Next gives pages and route handlers separate copies of a module.
export const { Seat, gates } = ((globalThis as { suite?: ReturnType<typeof make> }).suite ??= make())

/** Settles when the test asks for /suite/open. */
export const gate = (test: string) => new Promise<void>((open) => gates.set(test, open))

/** Sends a first chunk at once, and a last one when the gate opens. */
export function gatedStream(test: string): ReadableStream<Uint8Array> {
  const opened = gate(test)
  return new ReadableStream({
    start: (controller) => controller.enqueue(Buffer.from('first ')),
    async pull(controller) {
      await opened
      controller.enqueue(Buffer.from('last'))
      controller.close()
    },
  })
}

/** Endless, and notes whether it is read far ahead of its client, and when it is cancelled. */
function flood(test: string): ReadableStream<Uint8Array> {
  let megabytes = 0
  return new ReadableStream({
    pull(controller) {
      if (++megabytes < 200) return controller.enqueue(new Uint8Array(1e6))
      notesOf(test).push('too fast')
      controller.close()
    },
    cancel: () => void notesOf(test).push('cancelled'),
  })
}

const broken = () =>
  new ReadableStream({
    start: (controller) => controller.enqueue(Buffer.from('first ')),
    pull: () => new Promise((_, reject) => setTimeout(reject, 50, new Error('Broken'))),
  })

/** For /params/:id/*, where `rest` is the name of the catch-all. */
export const paramsWith = (rest: string) => ({
  id: path('id', v.string()),
  ids: path('id', v.array(v.string())),
  rest: path(rest, v.string()),
  segments: path(rest, v.array(v.string())),
})

export const params = paramsWith('rest')

export const echo = (values: object) => Response.json(values)

export const toSignIn = guard(
  { at: query('at', v.optional(v.picklist(['', 'https://id.example']), '')) },
  ({ at }) => new Response(null, { status: 303, headers: { location: `${at}/done?sign-in` } }),
)

/** A filter that cannot stand in a spec, and the spec of the route that it goes around. */
export const houseFormat = onProblem(async ({ status }, request) =>
  Response.json({ status, body: await request.text() }),
)
export const wrapped = { body: json(v.object({ n: v.number() })) }

interface Host<Handler> {
  route: Declare<Handler>
  /** Throws the host's own redirect. */
  redirect(location: string): never
  /** Reads what the host's middleware made of the `x-visitor` header. */
  visitor: Extractor
}

export function throwResponse(location: string): never {
  throw new Response(null, { status: 303, headers: { location } })
}

export function suite<Handler>({ route, redirect, visitor }: Host<Handler>): Record<string, Handler> {
  const tx = Transaction
  return {
    ...api(route, gate),
    lists: route(
      { id: query('id', v.array(v.number())), tag: query('tag', v.array(v.string()), { separator: ',' }) },
      echo,
    ),
    json: route({ body: json(v.object({ n: v.number(), at: v.date() })) }, echo),
    zod: route({ n: zod.query('n', z.array(z.number())), body: zod.json(z.object({ name: z.string() })) }, echo),
    upload: route({ body: form(v.object({ n: v.number(), file: v.file() })) }, async ({ body: { n, file } }) =>
      echo({ n, name: file.name, text: await file.text() }),
    ),
    me: route({ me: auth, n: query('n', v.number()) }, echo),
    members: route({ toSignIn, tx }, echo),
    small: route({ body: json(v.unknown(), { maxBytes: 100_000 }) }, echo),
    flood: route({ test: Test }, ({ test }) => new Response(flood(test))),
    broken: route({}, () => new Response(broken())),
    marked: route(marked, (values) => (values.end === 'redirect' ? redirect('/done') : answer(values))),
    visitor: route({ visitor }, echo),
    saved: route({ tx }, () => echo({})),
    redirect: route({ tx }, () => redirect('/done')),
    conflict: route({ tx }, () => problem(409)),
    thrown: route({ tx }, () => Promise.reject(problem(409))),
    data: route({ tx }, () => ({})),
    bug: route({ tx }, () => Promise.reject(new Error('A secret.'))),
    stream: route({ seat: Seat, test: Test }, ({ test }) => new Response(gatedStream(test))),
    open: route({ test: Test }, ({ test }) => echo({ opened: gates.get(test)?.() })),
    seats: route({}, () => echo(Seat.stats())),
    notes: route({ test: Test }, ({ test }) => echo(notesOf(test))),
  }
}
