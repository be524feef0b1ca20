'use server'
import { redirect } from 'next/navigation'
import { header } from 'reqbind'
import { action } from 'reqbind/next'
import * as v from 'valibot'
import { Database, Printer } from '../../../resources.ts'

const spec = { database: Database, printer: Printer, origin: header('origin', v.string()) }

/** Asks a route how many printers are lent, while it has one itself. */
export const print = action(spec, async ({ database, origin }) => {
  const { leased } = await (await fetch(`${origin}/kept/stats`, { method: 'POST' })).json()
  redirect(`/done?database=${database.id}&leased=${leased}`)
})
