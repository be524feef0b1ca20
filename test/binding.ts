// Shorthands for the tables of request and expected result.

import { extract } from 'reqbind'

export const get = (url: string, headers?: HeadersInit) => new Request(`http://localhost${url}`, { headers })

export const post = (type: string | undefined, body?: BodyInit, headers: Record<string, string> = {}) =>
  new Request('http://localhost/', {
    method: 'POST',
    duplex: 'half',
    headers: type ? { 'content-type': type, ...headers } : headers,
    body: typeof body === 'string' ? new TextEncoder().encode(body) : body,
  })

const run = (extractor, request, options) =>
  extract({ value: extractor }, typeof request === 'string' ? get(request) : request, options)

/** What `outcome` gives for a problem. Each issue is "in name code". */
export const refused = (status: number, ...issues: string[]) => ({ status, issues })
export const bad = (...issues: string[]) => refused(400, ...issues)

/** The extractor's value, or a summary of its problem. */
export async function outcome(extractor, request: Request | string, options?) {
  return (await run(extractor, request, options)).match(
    ({ value }) => value,
    ({ status, errors }) => refused(status, ...errors.map((issue) => `${issue.in} ${issue.name} ${issue.code}`)),
  )
}

export async function problemOf(extractor, request: Request | string, options?) {
  return (await run(extractor, request, options))._unsafeUnwrapErr()
}
