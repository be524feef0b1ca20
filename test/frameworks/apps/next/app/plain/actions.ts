'use server'
import { redirect } from 'next/navigation'
import { form } from 'reqbind'
import { action, context } from 'reqbind/next'
import * as v from 'valibot'
import { toSignIn } from '#suite'

const spec = { fields: form(v.strictObject({ n: v.number() })), who: context(({ cookies }) => cookies.get('who')) }

export const count = action(spec, async ({ fields, who }) => redirect(`/done?n=${fields.n + 1}&who=${who?.value}`))
export const members = action({ toSignIn }, async () => {})
