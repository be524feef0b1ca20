import { bean, body, form, maybe, submission } from 'reqbind'
import * as v from 'valibot'
import { expect, test } from 'vitest'
import { outcome, post, problemOf } from '../binding.js'
import { FORM_TYPE, field, JSON_TYPE, multipart } from './bodies.js'

const MULTIPART = 'multipart/form-data'
const N = v.object({ n: v.number() })
const REQUESTS = {
  urlencoded: () => post(FORM_TYPE, 'n=1'),
  multipart: () => multipart(field('n', '1')),
  json: () => post(JSON_TYPE, '{"n":1}'),
  text: () => post('text/plain', '{"n":1}'),
}

test.each([
  [form(N, { type: FORM_TYPE }), ['urlencoded']],
  [form('n', v.number(), { type: MULTIPART }), ['multipart']],
  [bean({ both: form(N), one: form(N, { type: MULTIPART }) }), ['multipart']],
  [bean({ one: form(N, { type: MULTIPART }), both: maybe(form(N)) }), ['multipart']],
  [submission(N, { type: MULTIPART }), ['multipart']],
  [body(N, { type: FORM_TYPE }), ['urlencoded', 'json']],
  [body(N, { type: 'text/plain' }), ['urlencoded', 'multipart', 'json', 'text']],
  [body(N, { type: ['text/plain', MULTIPART] }), ['multipart', 'json', 'text']],
])('`type` says which encodings are taken, and the others get 415 (%#)', async (extractor, taken) => {
  for (const [name, request] of Object.entries(REQUESTS)) {
    expect((await outcome(extractor, request())).status, name).toBe(taken.includes(name) ? undefined : 415)
  }
})

test('a type that is no form encoding throws at declaration', () => {
  expect(() => form(N, { type: 'multipart/formdata' })).toThrow('The type of a form must be')
  expect(() => submission(N, { type: JSON_TYPE })).toThrow('The type of a form must be')
})

const Upload = v.object({ title: v.string(), scan: v.file() })

test.each([
  [form(N), `${FORM_TYPE} or ${MULTIPART}`],
  [form(N, { type: FORM_TYPE }), FORM_TYPE],
  [body(N, { type: MULTIPART }), `${JSON_TYPE} or ${MULTIPART}`],
  [form('scan', v.file()), MULTIPART],
  [form('scans', v.array(v.file())), MULTIPART],
  [form(Upload), MULTIPART],
  [body(Upload), MULTIPART],
  [submission(Upload), MULTIPART],
  [form(v.partial(Upload)), `${FORM_TYPE} or ${MULTIPART}`],
  [form(v.union([Upload, N])), `${FORM_TYPE} or ${MULTIPART}`],
])('a 415 offers only what could pass (%#)', async (extractor, offered) => {
  expect((await problemOf(extractor, REQUESTS.text())).detail).toBe(`Expected a Content-Type of ${offered}.`)
})
