import { request } from 'reqbind'
import { adapter } from 'reqbind/adapter'

/** What a function URL or an HTTP API sends, in payload format 2.0. */
interface Event {
  rawPath: string
  rawQueryString: string
  headers: Record<string, string>
  cookies?: string[]
  body?: string
  isBase64Encoded: boolean
  requestContext: { domainName: string; http: { method: string } }
}

function toRequest({ rawPath, rawQueryString, headers, cookies, body, isBase64Encoded, requestContext }: Event) {
  return new Request(`https://${requestContext.domainName}${rawPath}?${rawQueryString}`, {
    method: requestContext.http.method,
    headers: { ...headers, ...(cookies && { cookie: cookies.join('; ') }) },
    body: body ? Buffer.from(body, isBase64Encoded ? 'base64' : 'utf8') : null,
  })
}

const route = adapter({ request: toRequest, freezes: true })

/** Use it as `export const handler = toLambda(app)`. */
export function toLambda(app: { fetch(request: Request): Response | Promise<Response> }) {
  const finishing = route({ request }, ({ request }) => app.fetch(request))
  return async (event: Event) => {
    const response = await finishing(event)
    return {
      statusCode: response.status,
      headers: Object.fromEntries([...response.headers].filter(([name]) => name !== 'set-cookie')),
      cookies: response.headers.getSetCookie(),
      body: Buffer.from(await response.arrayBuffer()).toString('base64'),
      isBase64Encoded: true,
    }
  }
}
