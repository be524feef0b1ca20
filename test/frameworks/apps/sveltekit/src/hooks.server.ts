import type { RequestEvent } from '@sveltejs/kit'
import { houseFormat } from '#suite'

declare global {
  namespace App {
    interface Locals {
      visitor: string | null
    }
  }
}

export function handle({ event, resolve }: { event: RequestEvent; resolve(event: RequestEvent): Promise<Response> }) {
  event.locals.visitor = event.request.headers.get('x-visitor')
  if (event.url.pathname !== '/wrapped') return resolve(event)
  return houseFormat(() => resolve(event))(event.request)
}
