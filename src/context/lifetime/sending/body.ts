import type { Eventually } from '../../../eventually.js'
import { streamOf } from '../../../runtimes/ask.js'
import type { Body } from '../../../runtimes/platform.js'
import { watchFile } from './file.js'
import { type Watch, watchResponse } from './watch.js'

/** Gives the response to send, and calls `watch.onEnd` once its body needs nothing more. */
export function watchBody(
  response: Response,
  body: Exclude<Body, { kind: 'whole' }> | undefined,
  watch: Watch,
): Eventually<Response> {
  if (body?.kind === 'blob') {
    const loaded = body.load().then(() => watch.onEnd(), watch.onEnd)
    return loaded.then(() => response)
  }
  const stream = streamOf(response)
  // A locked stream has its reader already, so there is no end to wait for.
  if (!stream || stream.locked) watch.onEnd()
  else if (body?.kind === 'file') watchFile(response, watch)
  else return watchResponse(response, watch, body)
  return response
}
