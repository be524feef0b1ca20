// Generates a client from the running example's document, and calls the example with it.

import { join } from 'node:path'
import createClient from 'openapi-fetch'
import openapiTS, { astToString } from 'openapi-typescript'
import ts from 'typescript'
import { afterAll, beforeAll, expect, test } from 'vitest'
import { sign } from '../../examples/orders/signature.js'
import { judgeOf } from '../openapi/judge.js'
import { asPartner, fail, succeed } from './client/calls.js'
import { ROOT, type Service, startService } from './service.js'

let service: Service
let document: { paths: Record<string, object> }

beforeAll(async () => {
  service = await startService({ WEBHOOK_SECRET: process.env.WEBHOOK_SECRET ?? '' })
  document = await (await service.send('/openapi.json')).json()
})
afterAll(() => service.stop())

test('the calls compile under strict against the generated types', { timeout: 120_000 }, async () => {
  const transform = ({ format }) => (format === 'binary' ? ts.factory.createTypeReferenceNode('Blob') : undefined)
  const generated = astToString(await openapiTS(structuredClone(document), { transform, defaultNonNullable: false }))

  const [api, calls] = ['api.ts', 'calls.ts'].map((name) =>
    join(ROOT, 'test/examples/client', name).replaceAll('\\', '/'),
  )
  const options = {
    strict: true,
    module: ts.ModuleKind.NodeNext,
    target: ts.ScriptTarget.ES2022,
    types: [],
    skipLibCheck: true,
  }
  const host = ts.createCompilerHost(options)
  host.fileExists = (path) => path === api || ts.sys.fileExists(path)
  host.readFile = (path) => (path === api ? generated : ts.sys.readFile(path))
  expect(ts.formatDiagnostics(ts.getPreEmitDiagnostics(ts.createProgram([calls], options, host)), host)).toBe('')
})

/** A client that holds each answer against the document, and notes the operations that it has called. */
function judgedClient() {
  const judge = judgeOf(document)
  const called = new Set<string>()
  const client = createClient({ baseUrl: service.url })
  client.use({
    async onResponse({ request, schemaPath, response }) {
      const method = request.method.toLowerCase()
      called.add(`${method} ${schemaPath}`)
      expect(await judge(method, schemaPath, response), `${method} ${schemaPath}`).toEqual([])
    },
  })
  return { client, called }
}

test('every route answers as the document says', async () => {
  const { client, called } = judgedClient()
  expect(await succeed(client, sign)).toEqual({
    placed: expect.objectContaining({ id: 241, item: 'lamp', quantity: 1, status: 'pending' }),
    state: 'paid',
    found: 'paid',
    listed: [{ id: 241, status: 'paid' }],
    ofCustomer: 1,
    searched: 241,
    bay: 'LAMP-2',
    logins: 3,
    file: 'paid',
    rows: 2,
    draw: 4,
    me: { name: 'ada', since: '2024-01-08T00:00:00.000Z' },
  })
  expect(await asPartner(client)).toEqual([200, 200, 200, 201, 200])
  const listed = Object.entries(document.paths).flatMap(([path, item]) =>
    Object.keys(item).map((method) => `${method} ${path}`),
  )
  expect([...called, 'get /partner/feed'].sort()).toEqual(listed.sort())
})

test('every refusal is as the document says', async () => {
  expect(await fail(judgedClient().client)).toEqual([400, 400, 401, 401, 403, 404, 404, 404, 413, 415, 422])
})
