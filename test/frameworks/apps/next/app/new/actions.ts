'use server'
import { redirect } from 'next/navigation'
import { submission } from 'reqbind'
import { action } from 'reqbind/next'
import { auth, NewOrder, Transaction } from '#shop'

export const create = action({ me: auth, tx: Transaction, form: submission(NewOrder) }, async ({ tx, form }) => {
  if (!form.ok) return form
  redirect(`/done?order=${tx.save(form.value)}`)
})
