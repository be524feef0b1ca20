import type { AddressInfo } from 'node:net'
import { Readable } from 'node:stream'
import express, { type RequestHandler } from 'express'
import { context, route } from 'reqbind/express'
import { Test } from '#journal'
import { Transaction } from '#shop'
import { echo, gatedStream, paramsWith, Seat, suite, throwResponse, wrapped } from '#suite'
import { app } from './app.ts'

const tx = Transaction
const visitor = context((_req, res) => res.locals.visitor)
const routes: Record<string, RequestHandler> = {
  ...suite<RequestHandler>({ route: route as never, redirect: throwResponse, visitor }),
  'own-stream': route({ seat: Seat, test: Test }, ({ test }, _req, res) =>
    Readable.fromWeb(gatedStream(test) as never).pipe(res),
  ),
  'own-status': route({ tx }, (_, _req, res) => res.status(409).json({})),
  'own-error': route({ tx }, (_, _req, _res, next) => next(Object.assign(new Error(), { status: 409 }))),
}

const natives = [Request, Response]
app.get(
  '/globals',
  route({}, () => ({ isSame: natives.includes(Request) && natives.includes(Response) })),
)
app.post(
  '/chained',
  route(wrapped, (_, _req, _res, next) => next()),
  route(wrapped, echo),
)

app.use(express.json(), (req, res, next) => {
  res.locals.visitor = req.get('x-visitor')
  next()
})
// Only Express 4 has `express.query`, and it numbers its catch-alls.
const [pattern, rest] = 'query' in express ? ['/*', '0'] : ['/*rest', 'rest']
app.use('/params/:id', express.Router({ mergeParams: true }).get(pattern, route(paramsWith(rest), echo)))
for (const [name, handler] of Object.entries(routes)) app.all(`/suite/${name}`, handler)

const server = app.listen(0, '127.0.0.1', () =>
  console.log(`http://127.0.0.1:${(server.address() as AddressInfo).port}`),
)
