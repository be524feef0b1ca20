// The suite's routes for h3 1, alone and in Nuxt.
import { createError, type EventHandler, getHeader, setResponseStatus } from 'h3'
import { context, route } from 'reqbind/h3'
import { Test } from './journal.ts'
import { Transaction } from './shop.ts'
import { gatedStream, Seat, suite, throwResponse } from './suite.ts'

const tx = Transaction
const visitor = context((event) => getHeader(event, 'x-visitor'))

export const routes: Record<string, EventHandler> = {
  ...suite<EventHandler>({ route: route as never, redirect: throwResponse, visitor }),
  'own-stream': route({ seat: Seat, test: Test }, ({ test }) => gatedStream(test)),
  'own-status': route({ tx }, (_, event) => {
    setResponseStatus(event, 409)
    return { status: 200 }
  }),
  'own-error': route({ tx }, () => createError({ statusCode: 409 })),
}
