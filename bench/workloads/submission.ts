import { unstable_coerceFormValue as coerceFormValue, parseWithValibot } from '@conform-to/valibot'
import { type Context, Hono } from 'hono'
import { submission } from 'reqbind'
import { route } from 'reqbind/hono'
import * as v from 'valibot'
import { accept, type Workload } from './workload.js'

const Line = v.object({ item: v.picklist(['desk', 'lamp', 'rug']), quantity: v.pipe(v.number(), v.minValue(1)) })

const Purchase = v.object({
  name: v.pipe(v.string(), v.maxLength(40)),
  email: v.pipe(v.string(), v.email()),
  deliverBy: v.date(),
  gift: v.boolean(),
  services: v.array(v.string()),
  note: v.optional(v.string()),
  lines: v.array(Line),
})

function formText(email: string, quantity: string): string {
  const lines = Line.entries.item.options.flatMap((item, index) => [
    [`lines[${index}].item`, item],
    [`lines[${index}].quantity`, quantity],
  ])
  const fields = { name: 'Ada Lovelace', email, deliverBy: '2030-01-31', gift: 'on', note: 'Leave it at the door.' }
  return `${new URLSearchParams([...Object.entries(fields), ['services', 'assembly'], ['services', 'insurance'], ...lines])}`
}

/** Conform at its fastest: it would otherwise add its coercions to the schema on each call. */
const forConform = { schema: coerceFormValue(Purchase), disableAutoCoercion: true }

/** The two name their errors differently, so an invalid form is compared by how many fields have one. */
function byConform(c: Context, fields: FormData): Response {
  const form = parseWithValibot(fields, forConform)
  return accept(c, form.status === 'success' ? form.value : Object.keys(form.reply().error ?? {}).length)
}

function workload(title: string, text: string): Workload {
  const body = new TextEncoder().encode(text)
  const headers = { 'content-type': 'application/x-www-form-urlencoded', 'content-length': `${body.length}` }
  const ours = route({ form: submission(Purchase) }, ({ form }, c) =>
    accept(c, form.ok ? form.value : Object.keys(form.errors).length),
  )
  return {
    title,
    request: () => new Request('http://localhost/', { method: 'POST', headers, body }),
    contenders: {
      submission: new Hono().post('/', ours).fetch,
      'Conform, with formData()': new Hono().post('/', async (c) => byConform(c, await c.req.raw.formData())).fetch,
    },
  }
}

export const validForm = (): Workload => workload('A form of 13 fields', formText('ada@example.com', '2'))
export const invalidForm = (): Workload => workload('The form with four errors', formText('ada', '0'))
