// `@ts-expect-error` cannot say which error it expects, so these ask the compiler for the text that a user sees.

import { fileURLToPath } from 'node:url'
import ts from 'typescript'
import { beforeAll, expect, test } from 'vitest'

const SOURCE = `
import { Hono } from 'hono'
import { hc } from 'hono/client'
import { handler, header, json, key, query, responses } from 'reqbind'
import { route } from 'reqbind/hono'
import { serve } from 'reqbind/node'
import * as v from 'valibot'
import * as z from 'zod/mini'

const spec = { ids: query('id', v.array(v.number())), tenant: header('x-tenant', v.string()) }
handler(spec, (values) => Response.json(values.limit))
serve(handler({ user: key('currentUser').of<string>() }, () => new Response()))
const app = new Hono().get('/a', route(spec, (_, c) => c.text('')))
hc<typeof app>('/').a.$get({ query: { id: '1' }, header: {} })
const replying = { respond: responses({ 200: v.object({ id: v.number() }), 404: 'Gone.' }) }
handler(replying, ({ respond }) => respond(500))
handler(replying, ({ respond }) => respond(200, {}))
const streaming = { respond: responses({ 200: [{ events: { placed: v.number() } }, { type: 'text/csv' }], 201: v.number() }) }
handler(streaming, ({ respond }) => respond(404))
handler(streaming, ({ respond }) => respond(200, [{ event: 'shipped', data: 1 }]))
handler(streaming, ({ respond }) => respond(200, '', { type: 'text/xml' }))
handler(streaming, ({ respond }) => respond(201, 1, { type: 'text/xml' }))
json(z.string())
`

let messages: string[]

beforeAll(() => {
  const root = fileURLToPath(new URL('../..', import.meta.url))
  const { config } = ts.readConfigFile(`${root}tsconfig.json`, ts.sys.readFile)
  const { options } = ts.parseJsonConfigFileContent(config, ts.sys, root)
  const name = `${root}test/types/mistakes.ts`.replaceAll('\\', '/')
  const host = ts.createCompilerHost(options)
  host.readFile = (path) => (path === name ? SOURCE : ts.sys.readFile(path))
  const program = ts.createProgram([name], options, host)
  messages = program
    .getSemanticDiagnostics(program.getSourceFile(name))
    .map(({ messageText }) => ts.flattenDiagnosticMessageText(messageText, '\n'))
}, 180_000)

test('values show as a plain object', () => {
  expect(messages[0]).toBe("Property 'limit' does not exist on type '{ ids: number[]; tenant: string; }'.")
})

test('a forgotten filter is an error that names the key', () => {
  expect(messages[1]).toMatch(/No filter sets the key \\?"currentUser/)
})

test("a client's mistake names the parameter", () => {
  expect(messages[2]).toMatch(
    /^Property '"?x-tenant"?' is missing in type '\{\}' but required in type '\{ "x-tenant": string; \}'/,
  )
})

test('an undeclared status lists the declared ones', () => {
  expect(messages[3]).toMatch(
    /^Argument of type '500' is not assignable to parameter of type '(200 \| 404|404 \| 200)'/,
  )
})

test('a wrong response names the member', () => {
  expect(messages[4]).toContain("Property 'id' is missing in type '{}' but required in type '{ id: number; }'.")
})

test.each([
  [5, "Argument of type '404' is not assignable"],
  [6, '"shipped"'],
  [7, '"text/xml"'],
  [8, `Type '"text/xml"' is not assignable to type '"application/json"'`],
])('an undeclared status, event or media type is named: %i', (at, named) => {
  expect(messages[at].split('\n')[0]).toContain(named)
})

test("a zod schema for reqbind's own function names the entry for zod", () => {
  expect(messages.at(-1)).toContain("import this function from 'reqbind/zod'")
})
