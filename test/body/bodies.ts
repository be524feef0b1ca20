// Bodies for the tests to send, and ways to see what arrived.

import { post } from '../binding.js'

export const JSON_TYPE = 'application/json'
export const LINES_TYPE = 'application/x-ndjson'
export const FORM_TYPE = 'application/x-www-form-urlencoded'
export const MULTIPART_TYPE = 'multipart/form-data; boundary=B'

/** One part, from the parameters of its disposition, its content and any further header lines. */
export const part = (disposition, content = '', ...headers) =>
  Buffer.concat([
    Buffer.from(['--B', `Content-Disposition: form-data; ${disposition}`, ...headers, '', ''].join('\r\n')),
    Buffer.from(content),
    Buffer.from('\r\n'),
  ])

export const field = (name, content) => part(`name="${name}"`, content)
export const file = (name, content, filename = 'a.txt') => part(`name="${name}"; filename="${filename}"`, content)
export const multipartBody = (...parts) => Buffer.concat([...parts, Buffer.from('--B--\r\n')])
export const multipart = (...parts) => post(MULTIPART_TYPE, multipartBody(...parts))

/** A stream that makes each chunk only when it is read. */
export function streamOf(chunks) {
  const iterator = chunks[Symbol.asyncIterator]?.() ?? chunks[Symbol.iterator]()
  async function pull(controller) {
    const { done, value } = await iterator.next()
    if (done) controller.close()
    else controller.enqueue(typeof value === 'string' ? Buffer.from(value) : value)
  }
  return new ReadableStream({ pull }, { highWaterMark: 0 })
}

export function* cutEvery(size, bytes) {
  for (let at = 0; at < bytes.length; at += size) yield bytes.subarray(at, at + size)
}

/** A body that never ends, and a count of the bytes taken from it. */
export function endless(start, filler) {
  const meter = { sent: 0 }
  function* chunks() {
    for (let chunk = Buffer.from(start); ; chunk = Buffer.from(filler)) {
      meter.sent += chunk.length
      yield chunk
    }
  }
  return Object.assign(meter, { stream: streamOf(chunks()) })
}

export const textOf = (stream) => new Response(stream).text()

/** Each part as `name=content`. */
export async function drain(parts) {
  const seen = []
  for await (const { name, stream } of parts) seen.push(`${name}=${await textOf(stream)}`)
  return seen
}

/** Each line's value, or its first issue as `name code`. */
export async function linesOf(results, most = Number.POSITIVE_INFINITY) {
  const seen = []
  for await (const { value, error } of results) {
    if (seen.push(error ? `${error.errors[0].name} ${error.errors[0].code}` : value) >= most) break
  }
  return seen
}

/** A value with its files written out, so that it can be compared. */
export async function plain(value) {
  if (value instanceof File) return { file: value.name, text: await value.text() }
  if (Array.isArray(value)) return Promise.all(value.map(plain))
  if (Object.prototype.toString.call(value) !== '[object Object]') return value
  return Object.fromEntries(
    await Promise.all(Object.entries(value).map(async ([key, item]) => [key, await plain(item)])),
  )
}
