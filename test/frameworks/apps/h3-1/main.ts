import { createServer } from 'node:http'
import type { AddressInfo } from 'node:net'
import { createApp, createRouter, toNodeListener } from 'h3'
import { route } from 'reqbind/h3'
import { auth, Order } from '#shop'
import { echo, params, wrapped } from '#suite'
import { routes } from './h3-routes.ts'

const router = createRouter()
  .get(
    '/orders/:id',
    route({ me: auth, order: Order }, ({ order }) => order),
  )
  .get('/params/:id/**:rest', route(params, echo))
  .post('/chained', route(wrapped, echo))
for (const [name, handler] of Object.entries(routes)) router.use(`/suite/${name}`, handler)

const app = createApp()
  .use(
    '/chained',
    route(wrapped, () => {}),
  )
  .use(router)

const server = createServer(toNodeListener(app)).listen(0, '127.0.0.1', () =>
  console.log(`http://127.0.0.1:${(server.address() as AddressInfo).port}`),
)
