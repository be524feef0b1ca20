import type { Exchange } from '../../../binding/exchange.js'
import { socketOf } from '../../../runtimes/ask.js'
import type { Outcome } from '../cleanup.js'
import { dropTestOf } from '../framework.js'
import type { Lifetime } from '../lifetime.js'
import { after, afterInBackground } from '../timers.js'

/** How long outer middleware gets to pass on the response that opens a socket. */
const SENT_WITHIN_MS = 5000

const UNSEEN =
  'This request became a WebSocket while a cleanup was waiting, and here reqbind cannot see when it closes. ' +
  "Return the upgrade's own response and pass the server's arguments on, or take the resource in the socket's handlers."

/** Bun's handlers answer an upgrade with nothing. */
const looksUpgraded = ({ request }: Exchange, outcome: Outcome): boolean =>
  outcome.response ? outcome.response.status === 101 : 'response' in outcome && request.headers.has('upgrade')

/** If the request has become a WebSocket, holds its lifetime until that closes, or fails it where that cannot be seen. */
export function withSocketHeld(exchange: Exchange, outcome: Outcome, lifetime: Lifetime): Outcome {
  const socket = socketOf(exchange.root, outcome.response)
  if (!socket) return looksUpgraded(exchange.root, outcome) ? { error: new Error(UNSEEN) } : outcome
  const { response } = socket
  const isDropped = (): unknown => response && dropTestOf(exchange)?.(response)
  lifetime.holdFor((end) => {
    const check = response && afterInBackground(SENT_WITHIN_MS, () => isDropped() && end())
    // The socket's own close handlers come first, as they may still use a resource.
    socket.onClose(() => {
      clearTimeout(check)
      after(0, end)
    })
  })
  return response ? { ...outcome, response } : outcome
}
