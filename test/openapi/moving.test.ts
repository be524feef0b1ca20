// A program that comes from @hono/zod-openapi keeps its words and its errors.

import { mkdtempSync, rmSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { createRoute, OpenAPIHono, z } from '@hono/zod-openapi'
import { json, query } from 'reqbind/zod'
import { expect, onTestFinished, test } from 'vitest'
import * as mini from 'zod/mini'
import { blocksOf, filesOf, textOf } from '../docs/pages.js'
import { ROOT } from '../package/manifest.js'
import { operationOf, written } from './documents.js'

const ref = (name) => ({ $ref: `#/components/schemas/${name}` })
const string = { type: 'string' }
const Name = z.string().openapi('Name', { description: 'A name.', example: 'Ada' })
const name = { ...string, description: 'A name.', examples: ['Ada'] }

test.each([
  ['a name and words', Name, ref('Name')],
  ['a wrapper', Name.optional().nullable(), { anyOf: [ref('Name'), { type: 'null' }] }],
  ['a further check', Name.min(2), { ...ref('Name'), minLength: 2 }],
  ['a transform', Name.transform(Number), ref('Name')],
  [
    'words of its own',
    z.tuple([Name, Name.openapi({ description: 'The boss.' })]),
    { prefixItems: [ref('Name'), { ...ref('Name'), description: 'The boss.' }] },
  ],
])('.openapi() with %s', async (_, schema, expected) => {
  const found = await written(json(schema))
  expect(found.schema).toMatchObject(expected)
  expect(found.named).toEqual({ Name: name })
})

test('.openapi() describes a parameter', async () => {
  const id = z
    .string()
    .optional()
    .openapi({ param: { name: 'id', in: 'query', description: 'An order.' }, example: '7' })
  expect((await operationOf({ a: query(z.object({ id })) })).parameters).toMatchObject([
    { name: 'id', description: 'An order.', example: '7', schema: { examples: ['7'] } },
  ])
})

test('another method of that name is left alone', async () => {
  const schema = Object.assign(mini.string(), { openapi: () => 'something else' })
  expect((await written(json(schema))).schema).toEqual(string)
  expect([WeakMap.prototype.get, Map.prototype.get].map(String).join()).not.toContain('watched')
})

test("the manual's two apps answer alike, and name the same component", async () => {
  const page = textOf('docs/coming-from.md')
  const folder = mkdtempSync(join(ROOT, 'test/docs/.pages-'))
  onTestFinished(() => rmSync(folder, { recursive: true }))
  writeFileSync(join(folder, 'users.ts'), `${filesOf(page)['users.ts']}\nexport { User }`)
  const { app, User } = await import(join(folder, 'users.ts'))
  const before = blocksOf(page).find(({ code }) => code.includes('new OpenAPIHono')).code
  const given = { OpenAPIHono, createRoute, z, User, info: { title: 'Users', version: '1' } }
  const old = new Function(...Object.keys(given), `${before}; return app`)(...Object.values(given))

  const shown = JSON.parse(blocksOf(page).find(({ language }) => language === 'json').code)
  for (const each of [old, app]) {
    const body = JSON.stringify({ name: 'A', emails: ['ada'] })
    const response = await each.request('/users/1', {
      method: 'PUT',
      headers: { 'content-type': 'application/json' },
      body,
    })
    expect([response.status, await response.json()]).toEqual([422, shown])
    const { components } = await (await each.request('/doc')).json()
    expect(components.schemas.User.description).toBe('Someone with an account.')
  }
})
