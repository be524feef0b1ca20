// Errors for the mistakes that new users make. Each one names the fix.

/** The error for a handler that gave something other than a response. It does not show the value, which may be private. */
export function notAResponse(outcome: unknown, author: string): TypeError {
  return new TypeError(
    outcome === undefined
      ? `${author} returned nothing. Return a Response or a problem, and check for a missing \`return\`.`
      : `${author} must return a Response or a problem. To send data, return Response.json(data), or c.json(data) in Hono.`,
  )
}

/** Hono calls a filter that was given to `app.use` with its context, in the place of a handler to wrap. */
export function checkNext(next: unknown): void {
  if (typeof next === 'function') return
  throw new TypeError(
    'A filter takes the fetch handler that it wraps, as in auth(app.fetch). ' +
      "To use it inside Hono, write app.use(middleware(auth)), with middleware from 'reqbind/hono'.",
  )
}

/** Frameworks call their handlers with an event or a context, and Node with a message of its own. */
export function checkRequest(request: Partial<Request> | undefined): void {
  // `clone` is tried first, because some servers build `headers` only when it is asked for.
  if (typeof request?.url === 'string' && (request.clone ?? request.headers?.get)) return
  throw new TypeError(
    "Expected a web Request, but got something else, such as a framework's event or context. Pass its Request " +
      "(event.request, or c.req.raw in Hono), or use the route() of your framework's entry, such as 'reqbind/hono'.",
  )
}
