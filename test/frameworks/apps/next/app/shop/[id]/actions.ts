'use server'
import { redirect } from 'next/navigation'
import { action, argument } from 'reqbind/next'
import * as v from 'valibot'
import { auth } from '#shop'

export const cancel = action({ me: auth, id: argument(0, v.number()) }, async ({ id }) =>
  redirect(`/done?cancelled=${id}`),
)
