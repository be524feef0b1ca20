// The little of SvelteKit that this entry uses, so that reqbind builds without it. Users get SvelteKit's own
// types, and test/frameworks checks the entry against those.

declare module '@sveltejs/kit' {
  export interface RequestEvent {
    request: Request
    url: URL
    params: Record<string, string | number | bigint | boolean | undefined>
    route: { id: string | null }
    platform: unknown
    cookies: { set(name: string, value: string, options: object): void }
    setHeaders(headers: Record<string, string>): void
  }
  export interface ServerLoadEvent extends RequestEvent {}
  export interface ActionFailure<Data> {
    status: number
    data: Data
  }
  export const VERSION: string
  export function error(status: number, message: string, properties: object): never
  export function error(status: number, body: { message: string }): never
  export function fail<Data>(status: number, data?: Data): ActionFailure<Data>
  export function redirect(status: number, location: string, options: { external: boolean }): never
  export function isRedirect(value: unknown): value is { status: number; location: string }
}
