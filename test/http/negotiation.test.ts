import { Hono } from 'hono'
import Negotiator from 'negotiator'
import { accepts, attempt, firstOf, handler, language, maybe, query } from 'reqbind'
import { route } from 'reqbind/hono'
import * as v from 'valibot'
import { describe, expect, test } from 'vitest'
import { get, outcome, refused } from '../binding.js'
import { dice, trialsOr } from '../oracle/dice.js'

const [JSON_TYPE, CSV, HTML] = ['application/json', 'text/csv', 'text/html']
const NONE = refused(406)

const typeFor = (accept, offers) => outcome(accepts(offers), get('/', accept === undefined ? {} : { accept }))
const tagFor = (text, offers) => outcome(language(offers), get('/', { 'accept-language': text }))
const theirType = (accept, offers) => new Negotiator({ headers: { accept } }).mediaType(offers) ?? NONE
const theirTag = (text, offers) =>
  new Negotiator({ headers: { 'accept-language': text } }).language(offers) ?? offers[0]

/** The offers from best to worst, found by taking the winner away each time. They are offered worst first. */
async function ranked(choose, text, offers) {
  const left = [...offers].reverse()
  const order = []
  while (left.length) order.push(...left.splice(left.indexOf(await choose(text, left)), 1))
  return order
}

describe("RFC 9110's examples", () => {
  test.each([
    ['audio/*; q=0.2, audio/basic', ['audio/basic', 'audio/ogg']],
    ['text/plain; q=0.5, text/html, text/x-dvi; q=0.8, text/x-c', ['text/x-c', 'text/x-dvi', 'text/plain']],
    [
      'text/*, text/plain, text/plain;format=flowed, */*',
      ['text/plain;format=flowed', 'text/plain', HTML, 'image/png'],
    ],
    [
      'text/*;q=0.3, text/plain;q=0.7, text/plain;format=flowed, text/plain;format=fixed;q=0.4, */*;q=0.5',
      ['text/plain;format=flowed', 'text/plain', 'image/jpeg', 'text/plain;format=fixed', 'text/html;level=3'],
    ],
  ])('%s', async (accept, order) => expect(await ranked(typeFor, accept, order)).toEqual(order))

  test('da, en-gb;q=0.8, en;q=0.7', async () => {
    const order = ['da', 'en-GB', 'en-US', 'fr']
    expect(await ranked(tagFor, 'da, en-gb;q=0.8, en;q=0.7', order)).toEqual(order)
  })
})

test.each([
  ['no header', undefined, CSV],
  ['curl and fetch', '*/*', CSV],
  ['axios and Angular', 'application/json, text/plain, */*', JSON_TYPE],
  ['jQuery', 'application/json, text/javascript, */*; q=0.01', JSON_TYPE],
  ['HTTPie', 'application/json, */*;q=0.5', JSON_TYPE],
  ['Spring', 'application/json, application/*+json', JSON_TYPE],
  ["Java's HttpURLConnection", 'text/html, image/gif, image/jpeg, *; q=.2, */*; q=.2', HTML],
  ['Firefox and Safari', 'text/html,application/xhtml+xml,application/xml;q=0.9,*/*;q=0.8', HTML],
  ['an image tag', 'image/avif,image/webp,image/apng,image/svg+xml,image/*,*/*;q=0.8', CSV],
  ['EventSource', 'text/event-stream', NONE],
  ['upper case', 'TEXT/HTML;Q=0.5, text/csv;Q=0.4', HTML],
  ['a refusal', 'text/*, text/csv;q=0', HTML],
  ['a refusal of all', '*/*;q=0', NONE],
  ['a comma in quotes', 'image/png;a="x, text/csv", text/html', HTML],
  ['a range past the hundredth', `${'a/b,'.repeat(100)}text/csv`, NONE],
  ['another charset', 'application/json;charset=utf-16', NONE],
])('accepts: %s', async (_, accept, expected) => {
  expect(await typeFor(accept, [CSV, JSON_TYPE, HTML])).toEqual(expected)
})

test.each([
  ['de-AT,de;q=0.9,en-US;q=0.8,en;q=0.7', 'de'],
  ['pt,en;q=0.5', 'pt-BR'],
  ['PT-br', 'pt-BR'],
  ['zh-Hant-TW', 'zh-Hant'],
  ['zh-CN,zh;q=0.9', 'zh'],
  ['ja', 'en'],
  ['*', 'en'],
  ['*, en;q=0', 'de'],
  ['*, de', 'de'],
  ['pt;q=0, pt-PT', 'en'],
  ['dem', 'en'],
])('language: %s', async (text, expected) => {
  expect(await tagFor(text, ['en', 'de', 'pt-BR', 'zh', 'zh-Hant'])).toBe(expected)
})

describe('against negotiator', () => {
  const TYPES = [JSON_TYPE, CSV, HTML, 'application/xml', 'text/html;level=1', 'image/png']
  const TAGS = ['en', 'en-US', 'en-GB', 'de', 'de-AT', 'pt-BR', 'fr']

  /** A header in which no two ranges have one weight, since a tie is where the two differ on purpose. */
  function draw(seed, offered, ranges, weights) {
    const { times, pick, below } = dice(seed)
    const left = [...weights]
    const items = times(1, 5, () => `${pick(ranges)}${pick([';', '; ', ' ;'])}q=${left.splice(below(left.length), 1)}`)
    return [items.join(pick([',', ', '])), [...new Set(times(1, 4, () => pick(offered)))]]
  }
  const WEIGHTS = ['1', '0.9', '0.75', '0.5', '0.30', '0.001']

  test.each([
    ['accepts', typeFor, theirType, TYPES, [...TYPES, '*/*', 'text/*', 'application/*', 'TEXT/CSV'], [...WEIGHTS, '0']],
    ['language', tagFor, theirTag, TAGS, [...TAGS, '*', 'pt', 'de-CH', 'EN'], WEIGHTS],
  ])('%s agrees on generated headers', async (_, ours, theirs, ...kinds) => {
    for (let seed = 0; seed < trialsOr(300); seed++) {
      const asked = draw(seed, ...kinds)
      expect([asked, await ours(...asked)]).toEqual([asked, theirs(...asked)])
    }
  })

  test.each([
    ["a tie goes to the server's order", 'text/csv, application/json', JSON_TYPE, CSV],
    ['UTF-8 is taken for granted', 'text/csv; charset=UTF-8', CSV, NONE],
    ['a malformed header is ignored', 'nonsense', JSON_TYPE, NONE],
    ['an empty header is ignored', '', JSON_TYPE, NONE],
    ['an item with a malformed weight is ignored', 'text/csv;q=2, application/json;q=0.1', JSON_TYPE, CSV],
  ])('accepts differs: %s', async (_, accept, ours, theirs) => {
    expect([await typeFor(accept, [JSON_TYPE, CSV]), theirType(accept, [JSON_TYPE, CSV])]).toEqual([ours, theirs])
  })

  test.each([
    ["a tie goes to the client's order, even by a prefix", 'de-AT, en', 'de', 'en'],
    ['refusing a region does not refuse its language', 'de-AT;q=0, *;q=0.5, en;q=0.1', 'de', 'zh-Hant'],
    ['a tag is shortened by one subtag at a time', 'zh-Hant-TW', 'zh-Hant', 'en'],
    ['an underscore is a hyphen', 'de_DE', 'de', 'en'],
  ])('language differs: %s', async (_, text, ours, theirs) => {
    const offers = ['en', 'de', 'zh-Hant']
    expect([await tagFor(text, offers), theirTag(text, offers)]).toEqual([ours, theirs])
  })
})

test('any text gives an offer or a 406', async () => {
  const PIECES = ['text/csv', '*', '/', ',', ';', 'q', '=', '"', '\\', ' ', '0', '.', 'de', '-', '\xff', '__proto__']
  for (let seed = 0; seed < trialsOr(200); seed++) {
    const { times, pick } = dice(seed)
    const text = times(0, 12, () => pick(PIECES)).join('')
    expect([CSV, NONE]).toContainEqual(await typeFor(text, [CSV]))
    expect(['en', 'de']).toContain(await tagFor(text, ['en', 'de']))
  }
})

const [type, locale] = [accepts([JSON_TYPE]), language(['en', 'de'])]
const chosen = firstOf(query('lang', v.string()), locale)

test.each([
  ['both', { type, locale }, get('/'), 200, 'Accept, Accept-Language'],
  ['a 406', { type }, get('/', { accept: CSV }), 406, 'Accept'],
  ['attempt', { type: attempt(type) }, get('/', { accept: CSV }), 200, 'Accept'],
  ['maybe, with no header', { locale: maybe(locale) }, get('/'), 200, 'Accept-Language'],
  ['firstOf', { chosen }, get('/', { 'accept-language': 'de' }), 200, 'Accept-Language'],
  ['firstOf, where an earlier choice decides', { chosen }, get('/?lang=de'), 200, null],
])('Vary: %s', async (_, spec, request, status, vary) => {
  const respond = () => new Response()
  for (const handle of [handler(spec, respond), new Hono().get('/', route(spec, respond)).fetch]) {
    const response = await handle(request)
    expect([response.status, response.headers.get('vary')]).toEqual([status, vary])
  }
})

test.each([[[]], [['text/*']], [['json']]])('accepts(%j) throws', (types) =>
  expect(() => accepts(types)).toThrow('needs a list of media types'),
)

test.each([[[]], [['*']], [['en, de']]])('language(%j) throws', (tags) =>
  expect(() => language(tags)).toThrow('needs a list of language tags'),
)
