import type { RequestEvent, ServerLoadEvent } from '@sveltejs/kit'
import { key } from 'reqbind'
import type { Route } from 'reqbind/adapter'
import { load } from 'reqbind/sveltekit'
import type { ActionData } from '../.svelte-kit/types/src/routes/new/$types'
import type { PageData, PageServerLoad, PageServerLoadEvent } from '../.svelte-kit/types/src/routes/orders/[id]/$types'
import { same } from '../same.ts'
import type { place } from './routes/remote/orders.remote.ts'

same<PageData['order'], { id: number; item: string }>(true)
same<NonNullable<ActionData>['errors'], Record<string, string[]>>(true)

load({}, (_, event: PageServerLoadEvent) => ({ length: event.params.id.length })) satisfies PageServerLoad
load({}, (_, { locals }) => same<typeof locals.visitor, string | null>(true))

// @ts-expect-error No filter sets the key.
load({ user: key('user').of<string>() }, () => ({}))

declare const event: RequestEvent
same<Awaited<ReturnType<typeof place>>, 7>(true)
load satisfies Route<[ServerLoadEvent], unknown, never>
// @ts-expect-error Only the event of a load has a parent.
load({}, (_, { parent }) => parent())(event)
