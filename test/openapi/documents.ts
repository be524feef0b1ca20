// Shorthands for the tests of the document.

import { Validator } from '@seriousme/openapi-schema-validator'
import { Hono } from 'hono'
import { route } from 'reqbind/hono'
import { openapi } from 'reqbind/openapi'
import { expect } from 'vitest'

export const info = { title: 'Test', version: '1.0.0' }

export const answer = (spec = {}) => route(spec, (_, c) => c.text('ok'))

const validator = new Validator()

/** The document, once a validator has passed it and every path has been held against its parameters. */
export async function documentOf(appOrRoutes, options = {}) {
  const document = openapi(appOrRoutes, { info, ...options })
  expect(await validator.validate(structuredClone(document))).toEqual({ valid: true })
  for (const [path, item] of Object.entries(document.paths)) {
    const names = [...path.matchAll(/\{(.*?)\}/g)].map(([, name]) => name)
    expect(new Set(names).size).toBe(names.length)
    for (const { parameters = [] } of Object.values(item)) {
      expect(parameters.filter((each) => each.in === 'path').map(({ name }) => name)).toEqual(names)
    }
  }
  return document
}

export async function operationOf(spec, ...middleware) {
  return (await documentOf(new Hono().post('/', ...middleware, answer(spec)))).paths['/'].post
}

/** Each operation as "method path", and then its parameters as "in:name". */
export const outline = ({ paths }) =>
  Object.entries(paths).flatMap(([path, item]) =>
    Object.entries(item).map(([method, { parameters = [] }]) =>
      [method, path, ...parameters.map((each) => `${each.in}:${each.name}`)].join(' '),
    ),
  )

/** The JSON Schema of a body, and the components other than `Problem`. */
export async function written(body, schemas = {}) {
  const { paths, components } = await documentOf(new Hono().post('/', answer({ body })), { schemas })
  const { Problem, ...named } = components.schemas
  return { schema: paths['/'].post.requestBody.content['application/json'].schema, named }
}
