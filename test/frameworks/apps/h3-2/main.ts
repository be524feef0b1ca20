import { type EventHandler, HTTPError, redirect, serve } from 'h3'
import { context, route } from 'reqbind/h3'
import { Test } from '#journal'
import { Transaction } from '#shop'
import { echo, gatedStream, params, Seat, suite, wrapped } from '#suite'
import { app } from './app.ts'

const tx = Transaction
const routes: Record<string, EventHandler> = {
  ...suite<EventHandler>({
    route: route as never,
    redirect(location) {
      throw redirect(location)
    },
    visitor: context((event) => event.context.visitor),
  }),
  'own-stream': route({ seat: Seat, test: Test }, ({ test }) => gatedStream(test)),
  'own-status': route({ tx }, (_, event) => {
    event.res.status = 409
    return { status: 200 }
  }),
  'own-error': route({ tx }, () => new HTTPError({ status: 409 })),
}

app.use((event) => void (event.context.visitor = event.req.headers.get('x-visitor')))
app.use(
  '/chained',
  route(wrapped, () => {}),
)
app.post('/chained', route(wrapped, echo))
app.get('/params/:id/**:rest', route(params, echo))
for (const [name, handler] of Object.entries(routes)) app.all(`/suite/${name}`, handler)

const server = await serve(app, { port: 0, hostname: '127.0.0.1', silent: true, gracefulShutdown: false }).ready()
console.log(server.url)
