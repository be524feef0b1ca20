// The little of Next that this entry uses, so that reqbind builds without it. Users get Next's own types,
// and test/frameworks checks the entry against those.

declare module 'next/headers.js' {
  export function cookies(): Promise<{ set(cookie: object): unknown }>
  export function headers(): Promise<Headers>
}

declare module 'next/navigation.js' {
  export function notFound(): never
  export function redirect(url: string): never
}

declare module 'next/server.js' {
  export class NextRequest extends Request {
    readonly nextUrl: { readonly pathname: string }
  }
  export class NextResponse extends Response {
    readonly cookies: { getAll(): object[] }
  }
  export function after(work: Promise<unknown> | (() => void)): void
}
