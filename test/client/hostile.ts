// Names and descriptions that would break out of a string or a comment, or take a name that the file needs.

import { Hono } from 'hono'
import { json, responses } from 'reqbind'
import { route } from 'reqbind/hono'
import { describe } from 'reqbind/openapi'
import * as v from 'valibot'

const ESCAPE = 'globalThis.escaped = true'

export const HOSTILE = [
  ...[
    `'; ${ESCAPE}; '`,
    `*/ ${ESCAPE} /*`,
    `a\n${ESCAPE}`,
    `a\u2028${ESCAPE}`,
    `\`\${${ESCAPE}}\``,
    '\\',
    '*',
    '\0\r\u202e',
  ],
  ...['@ts-expect-error', '@internal', '', '01', '1e3', 'class', 'toString', 'new', '\ud800'],
  ...['Date', 'Result', 'Routes', 'Problem', 'Connect', 'Reading', 'connect'],
]

const entries = HOSTILE.map((name) => [
  name,
  v.pipe(v.object({ at: v.date(), name: v.union([v.literal(name), v.string()]) }), v.description(name)),
])
const Body = v.object(
  Object.fromEntries(entries.map(([name, schema]) => [name, v.pipe(schema, v.description(`${name}.`))])),
)

export const hostile = {
  schemas: Object.fromEntries(entries),
  app: new Hono().post(
    "/it's",
    describe({ summary: HOSTILE.join(' '), deprecated: true }),
    route({ body: json(Body), respond: responses({ 200: Body, 404: HOSTILE.join('\n') }) }, ({ body, respond }) =>
      respond(200, body),
    ),
  ),
}
