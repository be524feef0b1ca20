import { Hono } from 'hono'
import { form } from 'reqbind'
import { route } from 'reqbind/hono'
import * as v from 'valibot'
import { accept, received, type Workload } from './workload.js'

const Line = v.object({
  sku: v.string(),
  title: v.pipe(v.string(), v.maxLength(100)),
  quantity: v.pipe(v.number(), v.integer(), v.minValue(1)),
  price: v.number(),
})
export const Order = v.object({
  customer: v.string(),
  gift: v.boolean(),
  note: v.optional(v.string()),
  lines: v.array(Line),
})

export function orderText(lines: number, title = 'Red walking shoes, size 42'): string {
  const line = (_: unknown, index: number): object => ({
    sku: `SKU-${1000 + index}`,
    title,
    quantity: 2,
    price: 59.9,
  })
  return JSON.stringify({
    customer: 'c_1042',
    gift: false,
    note: 'Leave it at the door.',
    lines: Array.from({ length: lines }, line),
  })
}

export const MULTIPART = 'multipart/form-data; boundary=----boundary7MA4YWxkTrZu0gW'
export const FILE_START =
  '------boundary7MA4YWxkTrZu0gW\r\nContent-Disposition: form-data; name="file"; filename="a.bin"\r\n\r\n'
export const FILE_END = '\r\n------boundary7MA4YWxkTrZu0gW--\r\n'

export function noise(size: number): Uint8Array {
  let state = 1
  return new Uint8Array(size).map(() => (state = Math.imul(state, 48_271) + 11) >>> 16)
}

/** A request whose file arrives in 64 KiB chunks, as it does from a socket. */
export function uploadOf(file: Uint8Array): () => Request {
  const whole = new Uint8Array(FILE_START.length + file.length + FILE_END.length)
  whole.set(new TextEncoder().encode(FILE_START))
  whole.set(file, FILE_START.length)
  whole.set(new TextEncoder().encode(FILE_END), FILE_START.length + file.length)
  return () => {
    const body = new ReadableStream({
      start(controller) {
        for (let at = 0; at < whole.length; at += 65_536) controller.enqueue(whole.slice(at, at + 65_536))
        controller.close()
      },
    })
    return new Request('http://localhost/', {
      method: 'POST',
      headers: { 'content-type': MULTIPART },
      body,
      duplex: 'half',
    } as RequestInit)
  }
}

export const upload = (): Workload => ({
  title: '10 MB upload',
  request: uploadOf(noise(10_000_000)),
  batch: 2,
  async answer({ status }) {
    const file = received.values as File
    return [status, file.name, new Uint8Array(await crypto.subtle.digest('SHA-256', await file.arrayBuffer()))]
  },
  contenders: {
    form: new Hono().post(
      '/',
      route({ file: form('file', v.file()) }, ({ file }, c) => accept(c, file)),
    ).fetch,
    'formData()': new Hono().post('/', async (c) => accept(c, (await c.req.raw.formData()).get('file'))).fetch,
  },
})
