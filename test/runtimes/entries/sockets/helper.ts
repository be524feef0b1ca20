// hono 5 has left each runtime's `upgradeWebSocket` to a package of its own. This one is made of the runtime's own way
// to upgrade, as those are, so that the suite runs on either major.

import { defineWebSocketHelper } from 'hono/ws'

export const helperOf = (upgrade) =>
  defineWebSocketHelper(async (c, events) => upgrade(c.req.raw, c.env, events) ?? new Response(null))
