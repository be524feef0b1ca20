import { Hono } from 'hono'
import { form, path, problem } from 'reqbind'
import { route } from 'reqbind/hono'
import { describe } from 'reqbind/openapi'
import * as v from 'valibot'
import { OrderId } from '../data/order.js'
import { shop } from '../extractors.js'

const Upload = v.object({
  order: OrderId,
  title: v.pipe(v.string(), v.trim(), v.nonEmpty('Enter a title.'), v.maxLength(80)),
  file: v.pipe(v.file(), v.maxSize(2_000_000, 'Expected a file of at most 2 MB.')),
})

const Stored = v.object({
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

const download = { description: 'The file as it was uploaded.', type: 'application/octet-stream', schema: v.file() }
const tags = ['Receipts']

export const receipts = new Hono()
  .post(
    '/receipts',
    describe({ summary: 'Upload a receipt', tags, responses: { 201: Stored, 422: 'No such order.' } }),
    // The limit is above the schema's, so that a file that is a little too large gets the issue of its field.
    route({ shop, upload: form(Upload, { maxBytes: 8_000_000 }) }, ({ shop, upload }, c) => {
      const { order, title, file } = upload
      if (!shop.orders.get(order)) return noSuchOrder
      const url = `/receipts/${shop.receipts.add(upload).id}`
      return c.json({ url, order, title, filename: file.name, size: file.size }, 201, { location: url })
    }),
  )
  .get(
    '/receipts/:id',
    describe({ summary: 'Download a receipt', tags, responses: { 200: download, 404: 'No such receipt.' } }),
    route({ shop, id: path('id', v.number()) }, ({ shop, id }, c) => {
      const file = shop.receipts.get(id)?.file
      if (!file) return problem(404, 'No such receipt.')
      // Never under the type that the uploader claimed, or their HTML would run as a page of this site.
      return c.body(file.stream(), 200, {
        'content-type': 'application/octet-stream',
        'content-disposition': attachment(file.name),
      })
    }),
  )
