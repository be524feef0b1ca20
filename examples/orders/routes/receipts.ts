import { Hono } from 'hono'
import { form, path, problem, responses } from 'reqbind'
import { route } from 'reqbind/hono'
import { describe } from 'reqbind/openapi'
import * as v from 'valibot'
import { Id, OrderId, Text } from '../data/order.js'
import { addReceipt, receiptFile } from '../data/receipts.js'
import { shop, shopInTransaction } from '../extractors.js'

export const Upload = v.object({
  order: OrderId,
  title: v.pipe(Text, v.trim(), v.nonEmpty('Enter a title.'), v.maxLength(80)),
  file: v.pipe(v.file(), v.maxSize(2_000_000, 'Expected a file of at most 2 MB.')),
})

export const Receipt = v.object({
  url: v.string(),
  order: OrderId,
  title: v.string(),
  filename: v.string(),
  size: v.number(),
})

// In the shape of any other issue, so that the page can show it beside its field.
const noSuchOrder = problem(422, 'No such order.', {
  errors: [{ in: 'body', name: 'order', code: 'invalid', detail: 'Expected the number of an existing order.' }],
})

/** RFC 8187 escapes a few characters more than a URL does. */
function attachment(filename: string): string {
  const hex = (character: string): string => `%${character.charCodeAt(0).toString(16)}`
  return `attachment; filename*=UTF-8''${encodeURIComponent(filename).replace(/['()*]/g, hex)}`
}

const uploading = {
  shop: shopInTransaction,
  // The limit is above the schema's, so that a file that is a little too large gets the issue of its field.
  upload: form(Upload, { maxBytes: 8_000_000 }),
  respond: responses({ 201: { schema: Receipt, headers: { location: v.string() } }, 422: 'No such order.' }),
}

const downloading = {
  shop,
  id: path('id', Id),
  respond: responses({
    // Never under the type that the uploader claimed, or their HTML would run as a page of this site.
    200: { description: 'The file as it was uploaded.', type: 'application/octet-stream', schema: v.file() },
    404: 'No such receipt.',
  }),
}

const tags = ['Receipts']

export const receipts = new Hono()
  .post(
    '/receipts',
    describe({ summary: 'Upload a receipt', tags }),
    route(uploading, async ({ shop, upload, respond }) => {
      const { order, title, file } = upload
      if (!(await shop.get(order))) return noSuchOrder
      const url = `/receipts/${await addReceipt(shop, order, title, file)}`
      return respond(201, { url, order, title, filename: file.name, size: file.size }, { headers: { location: url } })
    }),
  )
  .get(
    '/receipts/:id',
    describe({ summary: 'Download a receipt', tags }),
    route(downloading, async ({ shop, id, respond }) => {
      const file = await receiptFile(shop, id)
      return file ? respond(200, file, { headers: { 'content-disposition': attachment(file.name) } }) : respond(404)
    }),
  )
