/// <reference path="./peer.d.ts" />
import type { H3Event } from 'h3'
import { type Context, context as contextOf, type Route } from '../adapter/index.js'
import { requiring } from '../adapter/version.js'
import { installed } from './installed.js'
import * as v1 from './v1.js'
import * as v2 from './v2.js'

const isV1 = (): boolean => !installed('H3')

/**
 * Makes an event handler for h3, Nitro or Nuxt. It may return all that h3 takes.
 *
 * @example
 * app.get('/orders/:id', route({ id: path('id', v.number()) }, ({ id }) => orders.get(id)))
 */
export const route: Route<[H3Event]> = /* @__PURE__ */ requiring(
  'h3 1.15, or 2.1 or later',
  () => installed(isV1() ? 'getRequestWebStream' : 'onDispose'),
  ((spec: never, fn: never) => (isV1() ? v1.route(spec, fn) : v2.route(spec, fn))) as Route<[H3Event]>,
)

/**
 * An extractor of h3's event.
 *
 * @example
 * const Session = context((event) => event.context.session)
 */
export const context: Context<[H3Event]> = contextOf
