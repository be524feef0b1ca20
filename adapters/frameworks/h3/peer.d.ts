// The little of h3 that this entry uses, so that reqbind builds without it. Users get h3's own types,
// and test/frameworks checks the entry against those.

declare module 'h3' {
  export interface H3Event {
    req: Request
    res: { status?: number; headers: Headers; errHeaders: Headers }
    context: { params?: Record<string, string>; matchedRoute?: { route?: string } }
    waitUntil(work: Promise<unknown>): void
  }
}
