// Where the search for cost starts: for each medium, who reads it, and templates and tokens to vary.

import * as zod from 'reqbind/zod'
import * as v from 'valibot'
import * as z from 'zod'
import { BEANS, extractorsOf, VALUES } from '../schemas.js'
import { STANDARD_VALUES } from '../standard-schemas.js'
import { TARGETS } from '../targets.js'
import { ZOD_VALUES } from '../zod-schemas.js'
import { COSTLY } from './costly.js'

// Each entry takes the schemas of every library that has been imported.
const fieldsOf = (source) => extractorsOf(source, [...VALUES, ...ZOD_VALUES, ...STANDARD_VALUES])
const bodiesOf = (source) => [...VALUES, ...ZOD_VALUES, ...STANDARD_VALUES].map((schema) => source(schema))
const SUBMISSIONS = [
  ...[...VALUES.map((a) => v.object({ a })), ...BEANS].map((schema) => zod.submission(schema)),
  ...ZOD_VALUES.map((a) => zod.submission(z.object({ a }))),
]

const templatesOf = (medium) => COSTLY.filter((each) => each.medium === medium)
const plain = (...templates) => templates.map((template) => ({ template, inner: 30 }))
const LISTS = ['⟦1,⟧1', '[⟦[⟨1,⟩1],⟧[]]', '{⟦"k№":⟨[⟩⟨]⟩,⟧"b":1}', '⟦k№,1,⟧b,1']
const PAIRS = [
  ...plain(...LISTS.map((list) => `a=${list}`), '⟦a[№][b]=x&⟧', '⟦a⟨[and][0]⟩[b]=№&⟧', '⟦a[][b]=1&⟧'),
  ...templatesOf('urlencoded'),
]
const DOCUMENTS = [...plain('⟨{"and":[⟩⟦{"b":1},⟧{"b":1}⟨]}⟩', '{"a":[⟦{"b":"x"},⟧1]}'), ...templatesOf('json')]

const tokensOf = (...names) => names.flatMap((name) => TARGETS[name].tokens)
const target = (seeds, tokens, extractors) => ({
  seeds,
  tokens,
  extractors,
  samples: seeds.map((each) => each.template),
})
const inText = tokensOf('keys', 'query')

export const COST_TARGETS = {
  query: target(PAIRS, inText, [
    ...fieldsOf(zod.query),
    ...TARGETS.query.extractors.slice(-1),
    ...TARGETS.cursors.extractors,
  ]),
  matrix: target(PAIRS, inText, fieldsOf(zod.matrix)),
  path: target(plain(...LISTS), inText, fieldsOf(zod.path)),
  header: target(
    plain(...LISTS, ...TARGETS.negotiation.samples.map((each) => `⟦${each},⟧`)),
    tokensOf('headers', 'negotiation'),
    [...fieldsOf(zod.header), ...TARGETS.negotiation.extractors],
  ),
  cookie: target(
    [...plain(...LISTS.map((list) => `a=${list}`), '⟦k№=\xe9;⟧')],
    tokensOf('cookies'),
    fieldsOf(zod.cookie),
  ),
  urlencoded: target(PAIRS, inText, [...fieldsOf(zod.form), ...SUBMISSIONS, ...SUBMISSIONS]),
  multipart: target(templatesOf('multipart'), tokensOf('multipart', 'json'), [
    ...fieldsOf(zod.form),
    ...SUBMISSIONS,
    ...Array(20).fill(zod.parts()),
  ]),
  json: target(DOCUMENTS, tokensOf('flat JSON'), [...bodiesOf(zod.json), ...SUBMISSIONS]),
  lines: target([...plain('⟦[⟨1,⟩1]\n⟧'), ...DOCUMENTS], [...tokensOf('json'), '\n'], bodiesOf(zod.jsonLines)),
  text: target(plain(...LISTS), inText, bodiesOf(zod.text)),
}
