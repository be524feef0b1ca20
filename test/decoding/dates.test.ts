import fc from 'fast-check'
import { query } from 'reqbind'
import * as v from 'valibot'
import { describe, expect, test } from 'vitest'
import { outcome } from '../binding.js'
import { invalid, reads } from './table.js'

function dates(rows: [string, string?][], options?) {
  reads(
    v.date(),
    rows.map(([text, iso]) => [`a=${encodeURIComponent(text)}`, iso ? new Date(iso) : invalid]),
    options,
  )
}

describe('accepted forms', () => {
  dates([
    ['2024-02-29', '2024-02-29T00:00:00Z'],
    ['0001-01-01', '0001-01-01T00:00:00Z'],
    ['2024-05-01t10:00z', '2024-05-01T10:00:00Z'],
    ['2024-05-01 10:00:00.5-0130', '2024-05-01T11:30:00.500Z'],
    ['2024-05-01T10:00:00 02:00', '2024-05-01T08:00:00Z'],
    ['2024-05-01 10:00:00+02', '2024-05-01T08:00:00Z'],
    ['2024-05-01T10:00:59.9999999Z', '2024-05-01T10:00:59.999Z'],
    ['2016-12-31T18:59:60-05:00', '2016-12-31T23:59:59Z'],
    ['Wed, 01 May 2024 10:00:00 GMT', '2024-05-01T10:00:00Z'],
    ['Wednesday, 01-May-24 10:00:00 GMT', '2024-05-01T10:00:00Z'],
    ['Wed May  1 10:00:00 2024', '2024-05-01T10:00:00Z'],
  ])
})

describe('refused forms', () => {
  const texts = ['2023-02-29', '1900-02-29', '2024-04-31', '2024-00-10', '2024-05', '20240501', '1 May 2024', 'now']
  const times = ['10:00', '10:00:00.5', '24:00Z', '10:60Z', '23:59:60Z', '10Z', '10:00+24:00', '10:00+01:60']
  const http = ['Fri, 30 Feb 2024 10:00:00 GMT', 'Wed, 01 Mai 2024 10:00:00 GMT', 'Wed, 01 May 2024 10:00:00 PST']
  dates([...texts, ...times.map((time) => `2024-05-01T${time}`), ...http].map((text) => [text]))
})

test.each(['0000', '1900', '2000', '2023', '2024', '9999'])(
  'each month of %s ends where Date ends it',
  async (year) => {
    const extractor = query('a', v.fallback(v.nullable(v.date()), null))
    for (let month = 1; month <= 12; month++) {
      for (let day = 28; day <= 32; day++) {
        const text = `${year}-${`${month}`.padStart(2, '0')}-${day}`
        const judged = new Date(text)
        expect(await outcome(extractor, `/?a=${text}`), text).toEqual(judged.getUTCDate() === day ? judged : null)
      }
    }
  },
)

describe('in a zone', () => {
  dates(
    [
      ['2024-01-01', '2023-12-31T23:00:00Z'],
      ['2024-07-01T12:00', '2024-07-01T10:00:00Z'],
      ['2024-07-01T12:00Z', '2024-07-01T12:00:00Z'],
      ['2024-10-27T02:30', '2024-10-27T00:30:00Z'],
      ['2024-03-31T03:00', '2024-03-31T01:00:00Z'],
      ['2024-03-31T02:30'],
    ],
    { zone: 'Europe/Berlin' },
  )
  dates([['2018-11-04', '2018-11-04T03:00:00Z']], { zone: 'America/Sao_Paulo' })
  dates([['2024-01-01T00:00', '2023-12-31T18:15:00Z']], { zone: 'Asia/Kathmandu' })
  dates([['2024-01-01T00:00', '2024-01-01T00:00:00Z']], { zone: 'UTC' })
  test('an unknown zone throws at declaration', () => {
    expect(() => query('a', v.date(), { zone: 'Mars/Olympus' })).toThrow(/Mars\/Olympus/)
  })
})

describe('from an epoch', () => {
  dates([['1.5', '1970-01-01T00:00:01.500Z'], ['-1', '1969-12-31T23:59:59Z'], ['2024-05-01', '2024-05-01'], ['1e15']], {
    epoch: 's',
  })
  dates([['0', '1970-01-01T00:00:00Z']], { epoch: 'ms' })
})

test('every date that JavaScript writes binds back', async () => {
  const extractor = query('a', v.date())
  const anyDate = fc.date({ min: new Date('0000-01-01'), max: new Date('9999-12-31'), noInvalidDate: true })
  const property = fc.asyncProperty(anyDate, async (date) => {
    expect(await outcome(extractor, `/?a=${date.toISOString()}`)).toEqual(date)
    expect(await outcome(extractor, `/?a=${date.toUTCString()}`)).toEqual(new Date(Math.floor(+date / 1000) * 1000))
  })
  await fc.assert(property, { seed: 1, numRuns: 300 })
})
