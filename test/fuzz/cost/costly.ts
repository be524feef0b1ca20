// Requests inside the default limits that were costly once. The growth benchmark times them, and a test gives them a small heap.

import { cookie, form, header, json, jsonLines, query, submission } from 'reqbind'
import * as zod from 'reqbind/zod'
import * as v from 'valibot'
import { Tree } from '../schemas.js'
import { Tree as ZodTree } from '../zod-schemas.js'
import { partOf } from './media.js'

const Any = v.unknown()
const Text = v.object({ a: v.optional(v.string()) })
const Named = v.object({ name: v.string() })
const Numbers = v.array(v.number())
const Words = v.record(v.string(), v.array(v.string()))
const Branch = v.object({ a: v.optional(v.string()), kids: v.optional(v.array(v.lazy(() => Branch))) })
const Berlin = { zone: 'Europe/Berlin' }

const one = (content, disposition = 'name=a') => `${partOf(disposition, content)}--B--`
const many = (disposition, content = 'x') => `⟦${partOf(disposition, content)}⟧--B--`
const CRLF = '\r\n'

/** Each has a name, its status, a medium, an extractor, and the template and counts of its recipe. */
export const COSTLY = [
  ['A long key above many empty lists', 200, 'json', submission(Text), '{"⟨.⟩":{⟦"№":[],⟧"a":[]}}', 50_000],
  ['Deep objects above many empty lists', 200, 'json', submission(Text), '{⟨"a":{⟩⟦"№":[],⟧"a":[]⟨}⟩}', 60],
  ['Many empty lists as a form', 200, 'json', submission(Text), '{⟦"№":[],⟧"a":[]}'],
  ['Lists in lists as a form', 200, 'json', submission(Text), '{"b":[⟦[⟨[],⟩[]],⟧[]]}', 5000],
  ['Small objects', 200, 'json', json(Any), '[⟦[⟨{},⟩{}],⟧[]]', 3000],
  ['A megabyte of brackets', 400, 'json', json(Any), '⟦[⟧'],
  ['Short text of brackets', 400, 'json', json(Any), '⟦[⟧', 1, 131_072],
  ['Short text of closed brackets', 400, 'json', json(Any), '⟨[⟩⟨]⟩', 65_536],
  ['Many keys', 200, 'json', json(v.record(v.string(), v.number())), '{⟦"k№":1,⟧"a":1}'],
  ['Many numbers', 200, 'json', json(v.array(Numbers)), '[⟦[⟨1,⟩1],⟧[]]', 9000],
  ['Many numbers in a recursive union', 200, 'json', json(Tree), '[⟦[⟨1,⟩1],⟧[]]', 9000],
  ['Deep lists in a recursive union', 400, 'json', json(Tree), '[⟦⟨[⟩⟨]⟩,⟧[]]', 62],
  ['Deep lists in a recursive union of zod', 400, 'json', zod.json(ZodTree), '[⟦⟨[⟩⟨]⟩,⟧[]]', 62],
  ['Deep lists just inside the limit', 200, 'json', json(Tree), '[⟦⟨[⟩⟨]⟩,⟧[]]', 62, 1200],
  ['Deep lists just inside the limit, for zod', 200, 'json', zod.json(ZodTree), '[⟦⟨[⟩⟨]⟩,⟧[]]', 62, 1200],
  ['Small objects in a recursive union', 400, 'json', json(Tree), '[⟦[⟨{},⟩{}],⟧[]]', 3000],
  ['Long bigints', 200, 'json', json(v.array(v.bigint())), '[⟦"⟨9⟩",⟧"1"]', 9990],
  [
    'Dates in a zone',
    200,
    'json',
    json(v.array(v.array(v.date())), Berlin),
    '[⟦[⟨"2030-01-31",⟩"2030-01-31"],⟧[]]',
    9000,
  ],
  ['Blank lines', 200, 'lines', jsonLines(Any), '⟦\n⟧'],
  ['Short lines', 200, 'lines', jsonLines(Any), '⟦1\n⟧'],

  ['A key of dots', 200, 'urlencoded', form(Text), 'b⟦.⟧=1'],
  ['A key of escaped dots', 200, 'urlencoded', form(Text), '%62⟦.⟧=1'],
  ['Deep keys that nobody reads', 200, 'urlencoded', form(Text), '⟦%62№⟨.⟩=1&⟧', 95, 9999],
  ['Deep keys for any value', 400, 'urlencoded', form('a', Any), '⟦a.k№⟨.b⟩=1&⟧', 48, 9999],
  ['Deep keys for a recursive schema', 400, 'urlencoded', submission(Branch), '⟦kids.№⟨.kids.0⟩.a=1&⟧', 30],
  ['Deep keys with no index', 400, 'urlencoded', submission(Branch), '⟦kids⟨[][kids]⟩[][a]=1&⟧', 30],
  ['Deep keys for a recursive union', 400, 'urlencoded', form('a', Tree), '⟦a.k№⟨.b⟩=1&⟧', 48, 9999],
  ['Deep keys for a recursive union of zod', 400, 'urlencoded', zod.form('a', ZodTree), '⟦a.k№⟨.b⟩=1&⟧', 48, 9999],
  ['Deep keys just inside the limit', 200, 'urlencoded', submission(Branch), '⟦kids.№⟨.kids.0⟩.a=1&⟧', 30, 1200],
  ['Deep keys just inside the limit, for any value', 200, 'urlencoded', form('a', Any), '⟦a.k№⟨.b⟩=1&⟧', 48, 1500],
  [
    'Deep keys just inside the limit, for a recursive union',
    200,
    'urlencoded',
    form('a', Tree),
    '⟦a.k№⟨.b⟩=1&⟧',
    48,
    190,
  ],
  [
    'Deep keys just inside the limit, for a recursive union of zod',
    200,
    'urlencoded',
    zod.form('a', ZodTree),
    '⟦a.k№⟨.b⟩=1&⟧',
    48,
    190,
  ],
  ['Deep keys that share their start', 400, 'urlencoded', form('a', Tree), '⟦a⟨.b⟩.k№=1&⟧', 48, 9999],
  ['Many lists of items', 400, 'urlencoded', form(Words), '⟦k№=⟨x,⟩x&⟧', 9000],
  [
    'Keys that are too deep for a record',
    400,
    'urlencoded',
    submission(v.record(v.string(), Any)),
    '⟦%62№⟨.⟩=1&⟧',
    95,
    9999,
  ],
  ['Deep keys for a string', 400, 'urlencoded', form(Text), '⟦a[k№]⟨.b⟩=1&⟧', 48, 9999],
  ['Deep keys beside a union that fails', 400, 'urlencoded', form(v.union([Named, Named])), '⟦k№⟨.b⟩=1&⟧', 48, 9999],
  ['Deep keys for a getter', 400, 'urlencoded', form(v.lazy((_) => Text)), '⟦k№⟨.b⟩=1&⟧', 48, 9999],
  ['Bad escapes for a recursive union', 400, 'urlencoded', form('a', Tree), 'a=⟦%№⟧'],
  ['Lone percent signs', 200, 'urlencoded', form(Text), 'a=⟦%⟧'],
  ['Lone percent signs between bad bytes', 400, 'urlencoded', form('a', Tree), 'a=⟦\xa3%⟧'],
  ['Plus signs', 200, 'urlencoded', form(Text), 'a=⟦+⟧'],
  ['Line breaks', 200, 'urlencoded', submission(Text), `a=⟦${CRLF}⟧`],
  ['Bad escapes in keys', 200, 'urlencoded', form(Text), '⟦%ff№=1&⟧', 1, 9999],
  ['Bytes that are not UTF-8', 400, 'urlencoded', form(Text), 'a=⟦\xff⟧'],
  ['A legacy charset', 200, 'urlencoded', form(Text), '_charset_=latin1&a=⟦\xff⟧'],
  ['Broken JSON in each item', 400, 'urlencoded', form('a', v.array(v.optional(Text))), '⟦a={&⟧', 1, 9999],

  ['Names of dots', 200, 'multipart', form(Text), many('name="b№⟨.⟩"'), 16_000, 999],
  ['Names of escapes', 413, 'multipart', form(Text), many('name="b⟨%22⟩"'), 5000, 999],
  ['Many parameters in each part', 413, 'multipart', form(Text), many('name=b⟨;a=1⟩'), 4000, 999],
  ['Many headers in each part', 413, 'multipart', form(Text), many(`name=b⟨${CRLF}a:1⟩`), 3000, 999],
  ['File names of many words', 413, 'multipart', form(Text), many('name=b; filename="⟨=?l1?b?eA==?=⟩"'), 1200, 999],
  ['A field of line breaks', 200, 'multipart', submission(Text), one(`⟨${CRLF}⟩`), 16_500_000],
  ['A field of line breaks for a recursive union', 400, 'multipart', form('a', Tree), one(`⟨${CRLF}⟩`), 16_500_000],
  ['A field of blanks for a recursive union', 400, 'multipart', form('a', Tree), one('⟨ ⟩[x]⟨ ⟩x'), 16_500_000],
  ['A long field for a choice', 400, 'multipart', form('a', v.picklist(['x'])), one('⟨\xc3\x89⟩'), 16_500_000],
  ['A field of short lines', 200, 'multipart', submission(Text), one(`⟨\xc3\xa9${CRLF}⟩`), 8_000_000],
  [
    'A field in a legacy charset',
    200,
    'multipart',
    form(Text),
    partOf('name=_charset_', 'latin1') + one('⟨\x80⟩'),
    33_000_000,
  ],
  ['A field of JSON', 400, 'multipart', form('a', v.looseObject({})), one('{"a":[⟦[⟨{},⟩{}],⟧[]]}'), 9000],
  ['Fields of items', 400, 'multipart', form(v.record(v.string(), Numbers)), many('name=k№', '⟨1,⟩1'), 9990, 999],
  ['Fields of bigints', 400, 'multipart', form('a', v.array(v.bigint())), one('⟦⟨9⟩,⟧1'), 9990],
  ['Near boundaries', 200, 'multipart', form(Text), one(`⟨${CRLF}--⟩`, 'name=b; filename=b'), 8_000_000],

  ['Items in a query', 200, 'query', query('a', Numbers), 'a=⟦1,⟧1', 1, 9999],
  ['Deep keys in a query', 200, 'query', query('a', Tree), '⟦a.k№⟨.b⟩=1&⟧', 48],
  ['Bad escapes in deep keys', 400, 'query', query(v.record(v.string(), Tree)), '⟦%f№f№.0=1&⟧'],
  ['Bytes past ASCII in a header', 200, 'header', header('a', v.string()), '⟦\xe9⟧'],
  ['Cookies past ASCII', 200, 'cookie', cookie(Text), '⟦\xe9;⟧'],
].map(([name, status, medium, extractor, template, inner, most]) => ({
  name,
  status,
  medium,
  extractor,
  template,
  inner,
  most,
}))
