import type { Context } from 'hono'

export type Fetch = (request: Request) => Response | Promise<Response>

/** One job, done by several contenders. */
export interface Workload {
  readonly title: string
  /** A new request. Each is used once, and made outside the timing. */
  readonly request: () => Request
  /** The first is reqbind's, and the others are compared with it. */
  readonly contenders: Record<string, Fetch>
  /** What must be equal for all contenders. By default the status and the values that the handler got. */
  readonly answer?: (response: Response) => Promise<unknown>
  /** Requests in a batch. Default 200. */
  readonly batch?: number
}

/** What the last handler got. Keeping it stops the engine from dropping the work, and lets answers be compared. */
export const received: { values?: unknown } = {}

/** The same cheap response for all, so that what differs is the binding. */
export function accept(c: Context, values: unknown): Response {
  received.values = values
  return c.text('ok')
}
