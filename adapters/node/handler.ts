import type { IncomingMessage, ServerResponse } from 'node:http'
import { type App, fetchOf } from '../server/app.js'
import { Pending } from '../server/pending.js'
import { tracked } from '../server/tracking.js'
import { listenerOf } from './listener.js'
import { afterBodyParser } from './parsed-body.js'

/**
 * Makes a listener for Express or `node:http`. Under a mount path it sees the URL less that path.
 *
 * @example
 * express().use('/api', toNodeHandler(app))
 */
export function toNodeHandler<Needs extends string = never>(
  app: App<Needs>,
): (request: IncomingMessage, response: ServerResponse) => Promise<void> {
  const fetch = tracked(fetchOf(app), new Pending())
  return listenerOf((request, env) => {
    const restored = afterBodyParser(request, env.incoming)
    return restored instanceof Request ? fetch(restored, env) : restored
  })
}
