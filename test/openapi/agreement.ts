// Ajv holds the document against the server, in both directions.

import { Ajv2020 } from 'ajv/dist/2020.js'
import addFormats from 'ajv-formats'
import { handler } from 'reqbind'
import { openapi } from 'reqbind/openapi'
import { jsonText } from '../../src/responses/json-text.js'
import { info } from './documents.js'

const ajv = addFormats(new Ajv2020({ strict: false, meta: false, validateSchema: false, code: { optimize: false } }))

/** The manual lists this difference: only an integer's schema says that numbers past 2^53 are refused. */
const isPastSafe = (text: string) => /1152921504606847000|-9007199254740992/.test(text)

/** `json` is that of the schema's entry. `tally` counts the values that were taken and refused. */
export async function disagreementsOf(json, schema, sample, tally) {
  const echo = handler({ value: json(schema) }, ({ value }) => {
    tally.output = value
    return new Response()
  })
  const { paths, components } = openapi([{ method: 'POST', path: '/', handler: echo, responses: { 200: schema } }], {
    info,
  })
  const { requestBody, responses: sent } = paths['/'].post
  const [input, output] = [requestBody, sent[200]].map(({ content }) => content['application/json'].schema)
  const [allows, describes] = [input, output].map((each) => ajv.compile({ allOf: [each], components }))

  const found = []
  for (const body of new Set(Array.from({ length: 12 }, () => JSON.stringify(sample())))) {
    const request = new Request('http://localhost/', {
      method: 'POST',
      headers: { 'content-type': 'application/json' },
      body,
    })
    const { ok } = await echo(request)
    tally[ok ? 'taken' : 'refused']++
    const isListed = isPastSafe(body) && !ok && JSON.stringify([input, components]).includes('"type":"number"')
    if (ok !== allows(JSON.parse(body)) && !isListed) found.push({ body, ok, input, components })
    if (ok && !describes(JSON.parse(jsonText(tally.output))))
      found.push({ sent: jsonText(tally.output), output, components })
  }
  ajv.removeSchema()
  return found
}
