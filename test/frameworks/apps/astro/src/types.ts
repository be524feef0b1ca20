import type { APIContext, APIRoute, AstroGlobal } from 'astro'
import { route } from 'reqbind/astro'
import { same } from '../same.ts'

declare const Astro: AstroGlobal
declare const context: APIContext

const read = route({}, () => ({ id: 1 }))
const result = await read(Astro)
same<typeof result, { id: number } | Response>(true)

route({}, (_, { response }: AstroGlobal) => response.status)(Astro)
route({}, (_, { redirect }) => redirect('/')) satisfies APIRoute

// @ts-expect-error An endpoint must give a Response.
read(context)
