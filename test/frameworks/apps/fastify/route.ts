import { Readable } from 'node:stream'
import { finished } from 'node:stream/promises'
import type { FastifyReply, FastifyRequest } from 'fastify'
import { adapter, type Context, context as contextOf, type Params } from 'reqbind/adapter'

type Args = [request: FastifyRequest, reply: FastifyReply]

function toRequest({ raw, method, protocol, host, url }: FastifyRequest): Request {
  const headers = Object.entries(raw.headers).map(([name, value]): [string, string] => [name, String(value)])
  const body = method === 'GET' || method === 'HEAD' ? null : Readable.toWeb(raw)
  const { origin } = new URL(`${protocol}://${host}`)
  return new Request(origin + url, { method, headers, body, duplex: 'half' } as RequestInit)
}

export const route = adapter<Args>({
  request: toRequest,
  params: (request) => request.params as Params,
  status: (_result, _request, reply) => reply.statusCode,
  setHeaders: (headers, _request, reply) => [...headers].map(([name, value]) => reply.header(name, value)),
  sent: (_request, reply) => finished(reply.raw).catch(() => {}),
})

export const context: Context<Args> = contextOf
