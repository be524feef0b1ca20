import type { NextRequest } from 'next/server'
import { form, key, type Values } from 'reqbind'
import type { RefusedForm } from 'reqbind/adapter'
import { action, argument, context, route } from 'reqbind/next'
import * as v from 'valibot'
import { same } from './same.ts'

route({}, async (_, request, { params }: RouteContext<'/orders/[id]'>) => {
  same<typeof request, NextRequest>(true)
  return Response.json((await params).id.length)
})

const spec = { path: context((request) => request.nextUrl.pathname) }
same<Values<typeof spec>, { path: string }>(true)

// @ts-expect-error A route handler must give a Response.
route({}, () => ({ id: 1 }))
// @ts-expect-error No filter sets the key.
route({ user: key('user').of<string>() }, () => new Response())

const remove = action({ id: argument(0, v.number()) }, async () => 'done')
same<Awaited<ReturnType<typeof remove>>, string | RefusedForm>(true)
remove(7) satisfies Promise<string>
remove.bind(null, 7)() satisfies Promise<string>
// @ts-expect-error The argument is a number.
remove('7')
// @ts-expect-error The argument is a number.
remove.bind(null, '7')

const move = action(
  { id: argument(0, v.number()), to: argument(1, v.date()), form: form('n', v.number()) },
  async () => {},
)
move.bind(null, 7).bind(null, new Date())(new FormData()) satisfies Promise<void>
// @ts-expect-error The form is missing.
move(7, new Date())
