// The little of React Router that this entry uses, so that reqbind builds without it. Users get its own types,
// and test/frameworks checks the entry against those.

declare module 'react-router' {
  export interface LoaderFunctionArgs {
    request: Request
    url?: URL
    params: Record<string, string | undefined>
    context: unknown
  }
  export interface ActionFunctionArgs extends LoaderFunctionArgs {}
  export function data(value: unknown, init: ResponseInit): { type: string; data: unknown; init: ResponseInit | null }
}
