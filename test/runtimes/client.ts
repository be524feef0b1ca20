import { randomUUID } from 'node:crypto'
import { once } from 'node:events'
import { request } from 'node:http'
import { expect } from 'vitest'
import { PATIENCE } from './process.js'

export const newId = () => randomUUID()

/** A body with no `Content-Length`. */
export const chunked = (body: BodyInit) => new Response(body).body

export const posting = (type: string, body: BodyInit, headers = {}) => ({
  method: 'POST',
  duplex: 'half',
  headers: { 'content-type': type, ...headers },
  body,
})

export const refused = (status: number, ...issues: string[]) => ({ status, issues })

/** The JSON of a success, or what `refused` gives for a problem. Each issue is "in name code". */
export async function outcomeOf(response: Response) {
  const text = await response.text()
  if (response.ok) return JSON.parse(text)
  expect(response.headers.get('content-type'), text).toBe('application/problem+json')
  const { errors = [] } = JSON.parse(text)
  return refused(response.status, ...errors.map((issue) => `${issue.in} ${issue.name} ${issue.code}`))
}

/** Sends the start of a JSON body and never the rest. Gives the request once it has been answered with `status`. */
export async function stalledUpload(url: string, framing: object = { 'content-length': 100 }, status = 504) {
  const headers = { 'content-type': 'application/json', connection: 'keep-alive', ...framing }
  const sent = request(url, { method: 'POST', headers, agent: false }).on('error', () => {})
  sent.write('{"a":')
  const [response] = await once(sent, 'response')
  expect(response.on('error', () => {}).statusCode).toBe(status)
  return sent
}

/** Talks to the routes under `base()`. */
export function clientOf(base: () => string) {
  const send = (path: string, init?: RequestInit) => fetch(base() + path, init)
  const ask = async (path: string, init?: RequestInit) => outcomeOf(await send(path, init))
  const eventually = (path: string) => expect.poll(() => ask(path), PATIENCE)

  /** A request on a connection of its own, which `leave` drops. */
  function visit(path: string) {
    const outgoing = request(base() + path, { agent: false }).on('error', () => {})
    const firstChunk = new Promise((resolve) =>
      outgoing.on('response', (response) => response.on('error', () => {}).once('data', resolve)),
    )
    outgoing.end()
    return { firstChunk, leave: () => outgoing.destroy() }
  }
  return { base, send, ask, eventually, visit, notes: (id: string) => eventually(`/notes?id=${id}`) }
}

export type Client = ReturnType<typeof clientOf>
