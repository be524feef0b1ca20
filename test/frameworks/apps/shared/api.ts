// The routes that show what real APIs read and send. They join those of the suite.
import {
  accepts,
  apiKey,
  jsonLines,
  language,
  messages,
  preconditions,
  problem,
  provide,
  query,
  responses,
  type Spec,
  scopes,
  transaction,
  type Values,
} from 'reqbind'
import * as v from 'valibot'
import { notesOf, Test } from './journal.ts'

export type Declare<Handler> = <S extends Spec>(spec: S, fn: (values: Values<S>) => unknown) => Handler

const Granted = provide({ key: apiKey({ header: 'x-api-key' }) }, ({ key }) => [`orders:${key}`])

const german = messages({ locale: language(['en', 'de']) }, ({ code }, { locale }) =>
  locale === 'de' && code === 'missing' ? 'Fehlt.' : undefined,
)

const Tx = transaction({ test: Test }, async ({ test }, run: (tx: { isLost: boolean }) => Promise<void>) => {
  const tx = { isLost: false }
  try {
    await run(tx)
    if (tx.isLost) throw new Error('The connection is lost.')
    notesOf(test).push('commit')
  } catch (error) {
    notesOf(test).push('rollback')
    throw error
  }
})

const Row = v.object({ id: v.bigint() })
const respond = responses({ 200: [{ lines: Row }, { events: { placed: Row } }] })
const noted = provide({ test: Test }, ({ test }, { defer }) => defer(() => void notesOf(test).push('close')))

export function api<Handler>(route: Declare<Handler>, gate: (test: string) => Promise<void>): Record<string, Handler> {
  async function* rows(test: string) {
    try {
      const opened = gate(test)
      yield { id: 1n, hash: 'A secret.' }
      await opened
      for (;;) yield { id: 2n }
    } finally {
      notesOf(test).push('return')
    }
  }

  return {
    scoped: route({ mayWrite: scopes(Granted, ['orders:write']) }, (values) => Response.json(values)),
    negotiated: route({ type: accepts(['application/json', 'text/csv']), locale: language(['en', 'de']) }, (values) =>
      Response.json(values),
    ),
    conditional: route({ check: preconditions() }, ({ check }) => check({ etag: 'v7' }) ?? Response.json({})),
    translated: route({ german, n: query('n', v.number()) }, () => Response.json({})),
    transaction: route({ tx: Tx, end: query('end', v.string()) }, ({ tx, end }) => {
      tx.isLost = end === 'lost'
      return end === 'conflict' ? problem(409) : Response.json({})
    }),
    lines: route({ noted, respond, test: Test }, ({ respond, test }) => respond(200, rows(test))),
    events: route({ respond }, ({ respond }) =>
      respond(200, [{ event: 'placed', id: 7, data: { id: 1n } }], { type: 'text/event-stream' }),
    ),
    import: route({ lines: jsonLines(Row) }, async ({ lines }) => {
      const seen: string[] = []
      for await (const line of lines) seen.push(line.isOk() ? `${line.value.id}` : `${line.error.errors[0]?.name}`)
      return Response.json(seen)
    }),
  }
}
