import type { RequestEvent } from '@sveltejs/kit'

function split(pair: string): [name: string, value: string] {
  const [name = '', ...value] = pair.split('=')
  return [name.trim(), value.join('=').trim()]
}

/** SvelteKit takes a cookie only in parts. Each of its defaults is overruled, so that the cookie leaves as it was written. */
function setCookie(line: string, { cookies }: RequestEvent): void {
  const [[name, value] = ['', ''], ...rest] = line.split(';').map(split)
  const attributes = new Map(rest.map(([key, text]) => [key.toLowerCase(), text]))
  const [expires, maxAge] = [attributes.get('expires'), attributes.get('max-age')]
  cookies.set(name, value, {
    path: attributes.get('path') ?? '.',
    domain: attributes.get('domain'),
    expires: expires && new Date(expires),
    maxAge: maxAge && Number(maxAge),
    sameSite: attributes.get('samesite')?.toLowerCase() ?? false,
    httpOnly: attributes.has('httponly'),
    secure: attributes.has('secure'),
    partitioned: attributes.has('partitioned'),
    encode: String,
  })
}

/** Puts headers on the response that SvelteKit makes. */
export function setHeaders(headers: Headers, event: RequestEvent): void {
  for (const [name, value] of headers) {
    try {
      if (name === 'set-cookie') setCookie(value, event)
      else event.setHeaders({ [name]: value })
    } catch {
      // SvelteKit takes no header that is set already. A remote function may set none, and a remote query no cookie.
    }
  }
}
