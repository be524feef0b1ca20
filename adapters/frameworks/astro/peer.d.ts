// The little of Astro that this entry uses, so that reqbind builds without it. Users get Astro's own types,
// and test/frameworks checks the entry against those.

declare module 'astro' {
  export interface APIContext {
    request: Request
    params: Record<string, string | undefined>
    routePattern?: string
    locals: object
  }
  export interface AstroGlobal extends APIContext {
    response: { status?: number; headers: Headers }
  }
}
