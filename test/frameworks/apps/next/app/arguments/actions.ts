'use server'
import { guard, problem, submission } from 'reqbind'
import { action, argument } from 'reqbind/next'
import 'reqbind/zod'
import * as v from 'valibot'
import { z } from 'zod'
import { NewOrder } from '#shop'

const id = argument(0, v.number())
const unlocked = guard({ id }, async ({ id }) => id < 100 || problem(409, `Order ${id} is locked.`))
const Rich = v.object({ at: v.date(), big: v.bigint(), file: v.file(), ids: v.set(v.number()) })

export const remove = action({ id }, async ({ id }) => id)
export const rename = action({ unlocked, form: submission(NewOrder) }, async () => {})
export const anything = action({ value: argument(0, v.unknown()) }, async () => 'taken')
export const create = action({ form: submission(NewOrder) }, async ({ form }) => `${form.ok}`)
export const never = action({ no: guard({}, async () => false) }, async () => 'reached')
export const retitle = action({ post: argument(1, z.object({ title: z.string() })) }, async () => null)

export const describe = action(
  { rich: argument(0, Rich) },
  async ({ rich: { at, big, file, ids } }) => `${at.getUTCFullYear()} ${big} ${file.name} ${ids.size}`,
)
