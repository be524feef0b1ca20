// Routes that answer with what they were sent.

import { bearer, bytes, cookie, form, header, json, matrix, parts, path, query, selector, text } from 'reqbind'
import * as v from 'valibot'

export const echo = (values) => Response.json(values)

async function measure(stream) {
  const reader = stream.getReader()
  let [size, checksum] = [0, 0]
  for (let next = await reader.read(); !next.done; next = await reader.read()) {
    for (const byte of next.value) checksum = (Math.imul(checksum, 31) + byte) | 0
    size += next.value.length
  }
  return { size, checksum }
}

async function listParts({ parts }) {
  const seen = []
  for await (const { name, filename, stream } of parts) seen.push({ name, filename, ...(await measure(stream)) })
  return echo(seen)
}

const optional = (name, schema, options?) => query(name, v.optional(schema), options)

export const valueRoutes = {
  '/query': [
    {
      ids: optional('id', v.array(v.number())),
      tags: optional('tag', v.array(v.string())),
      q: optional('q', v.string()),
      flag: optional('flag', v.boolean()),
      filter: optional('filter', v.object({ age: v.object({ min: v.number() }) })),
    },
    echo,
  ],
  '/page': [{ page: selector(), tenant: header('x-tenant', v.string()) }, echo],
  '/headers': [
    {
      tags: header('x-tag', v.optional(v.array(v.string()))),
      theme: cookie('theme', v.optional(v.string())),
      count: cookie('count', v.optional(v.number())),
    },
    echo,
  ],
  '/files/:names': [{ names: path('names', v.array(v.string())), rev: matrix('rev', v.optional(v.number())) }, echo],
  '/dates': [{ at: optional('at', v.date()), berlin: optional('berlin', v.date(), { zone: 'Europe/Berlin' }) }, echo],
  '/zone': [{}, () => echo(new Date(0).getTimezoneOffset())],
  '/json': [{ body: json(v.object({ name: v.string(), due: v.optional(v.date()) })) }, ({ body }) => echo(body)],
  '/signed': [{ raw: bytes(), body: json(v.unknown()) }, ({ raw, body }) => echo({ length: raw.length, body })],
  '/text': [{ body: text() }, ({ body }) => echo(body)],
  '/form': [
    { body: form(v.object({ name: v.string(), n: v.optional(v.array(v.number())) })) },
    ({ body }) => echo(body),
  ],
  '/upload': [
    { file: form('file', v.file(), { maxFileBytes: 1000 }) },
    async ({ file }) => echo({ name: file.name, type: file.type, text: await file.text() }),
  ],
  '/parts': [{ parts: parts({ maxParts: 3, maxFileBytes: 3_000_000 }) }, listParts],
  '/private': [{ token: bearer(), body: bytes() }, ({ body }) => echo(body.length)],
}
