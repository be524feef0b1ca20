// What each generated client is asked to send.

import { body, form, json, path, query } from 'reqbind'
import * as v from 'valibot'

const URLENCODED = 'application/x-www-form-urlencoded'
const MULTIPART = 'multipart/form-data'

const HARD = 'a,b & c=d+e% é'
const WHEN = '2030-01-31T10:00:00+02:00'
const Strings = v.array(v.string())
const Status = v.optional(v.object({ in: v.optional(Strings), ne: v.optional(v.string()) }))
const Range = v.object({ min: v.number(), max: v.optional(v.number()) })
const Note = v.object({ text: v.string(), count: v.number(), gift: v.boolean(), due: v.date(), tags: Strings })
const note = { text: HARD, count: 2, gift: false, due: WHEN, tags: ['a,b', 'c'] }
const bound = { ...note, due: new Date(WHEN) }
const Cleared = v.object({ text: v.nullish(v.string(), 'x'), count: v.nullish(v.number()) })
const Address = v.object({ address: v.object({ city: v.string() }), rows: v.array(Range) })
const address = { address: { city: HARD }, rows: [{ min: 1 }, { min: 2 }] }
const scan = (name: string) => new File(['%PDF'], name, { type: 'application/pdf' })

const inQuery = (schema, sent, expected = sent, options = {}) => ({
  extractor: query('a', schema, options),
  query: { a: sent },
  expected,
})
const inBody = (extractor, sent, expected = sent) => ({ extractor, body: sent, expected })

/** By operation id. `expected` is what the handler must get. */
export const CASES = {
  text: inQuery(v.string(), HARD),
  zero: inQuery(v.number(), 0),
  no: inQuery(v.boolean(), false),
  date: inQuery(v.date(), WHEN, new Date(WHEN)),
  dateObject: inQuery(v.date(), new Date(WHEN)),
  bigint: inQuery(v.bigint(), '9007199254740993', 9007199254740993n),
  strings: inQuery(Strings, [HARD, 'b']),
  oneString: inQuery(Strings, [HARD]),
  dates: inQuery(v.array(v.date()), [WHEN], [new Date(WHEN)]),
  commas: inQuery(v.array(v.number()), [1, 2], [1, 2], { separator: ',' }),
  pipes: inQuery(Strings, ['a', 'b'], ['a', 'b'], { separator: '|' }),
  spaces: inQuery(Strings, ['a', 'b'], ['a', 'b'], { separator: ' ' }),
  nullNumber: inQuery(v.nullable(v.number()), null),
  // The document allows no `null` for text.
  nullText: inQuery(v.nullable(v.string()), '', null),
  optionalNull: inQuery(v.nullish(v.number()), null),
  flatObject: inQuery(v.optional(Range), { min: 1, max: 2 }),
  filter: {
    extractor: query(v.object({ status: Status, size: v.optional(v.object({ cm: Range })) })),
    query: { 'status[ne]': 'closed', 'status[in]': ['a,b', 'c'], 'size[cm][min]': 1 },
    expected: { status: { ne: 'closed', in: ['a,b', 'c'] }, size: { cm: { min: 1 } } },
  },
  listOfObjects: inQuery(v.optional(v.array(Range)), [{ min: 1 }]),
  recordOfLists: inQuery(v.optional(v.record(v.string(), Strings)), { tag: ['a'] }),
  segment: { extractor: path('id', v.string()), path: { id: 'a/b é?#%' }, expected: 'a/b é?#%' },
  json: inBody(json(Note), note, bound),
  jsonNull: inBody(json(Cleared), { count: null }, { text: 'x', count: null }),
  jsonOrForm: inBody(body(Note), note, bound),
  anyForm: inBody(form(Note), note, bound),
  urlencoded: inBody(form(Note, { type: URLENCODED }), note, bound),
  urlencodedNull: inBody(form(Cleared, { type: URLENCODED }), { count: null }, { text: 'x', count: null }),
  urlencodedNested: inBody(form(Address, { type: URLENCODED }), address),
  multipart: inBody(form(Note, { type: MULTIPART }), note, bound),
  multipartNull: inBody(form(Cleared, { type: MULTIPART }), { count: null }, { text: 'x', count: null }),
  multipartNested: inBody(form(Address, { type: MULTIPART }), address),
  file: inBody(form(v.object({ text: v.string(), scan: v.file() })), { text: HARD, scan: scan('a.pdf') }),
  files: inBody(form(v.object({ scans: v.array(v.file()) })), { scans: [scan('a.pdf'), scan('b.pdf')] }),
}
