import type { DateOptions } from '../options.js'
import { mismatch, type Refusal } from '../refusal.js'
import { parseNumber } from './primitives.js'
import { zoneResolver } from './zones.js'

// A space before the offset is a `+` that a query decoded.
const ISO = /^\d{4}-\d\d-\d\d(?:[T ]\d\d:\d\d(?::\d\d(?:\.\d+)?)?(?:Z|[+ -]\d\d(?::?\d\d)?)?)?$/i
// The three forms of RFC 9110, section 5.6.7.
const HTTP = /^[A-Z][a-z]{2,8}, (\d\d)[ -](\w{3})[ -](\d\d|\d{4}) (\d\d:\d\d:\d\d) GMT$/
const ASCTIME = /^[A-Z][a-z]{2} (\w{3}) ([ \d]\d) (\d\d:\d\d:\d\d) (\d{4})$/
const MONTHS = ['Jan', 'Feb', 'Mar', 'Apr', 'May', 'Jun', 'Jul', 'Aug', 'Sep', 'Oct', 'Nov', 'Dec']

const NO_SUCH_DATE = 'Expected a date and time that exist.'
const NO_OFFSET = 'Expected a time with its offset from UTC, such as Z or +02:00.'

const twoDigits = (text: string, at: number): number => (text.charCodeAt(at) - 48) * 10 + text.charCodeAt(at + 1) - 48

/**
 * Counts from March, so that a leap day comes last, and month 13 is the next January. `Date.UTC` is slower, and
 * misreads years below 100.
 */
function daysSince1970(year: number, month: number, day: number): number {
  const years = year + (month > 2 ? 400 : 399)
  const leapDays = (years >> 2) - ((years / 100) | 0) + ((years / 400) | 0)
  return years * 365 + leapDays + (((153 * ((month + 9) % 12) + 2) / 5) | 0) + day - 865_566
}

/** A two-digit year is the latest one that is at most 50 years ahead. */
function fullYear(year: string): string {
  const latest = new Date().getUTCFullYear() + 50
  return year.length === 2 ? `${latest - ((latest - +year) % 100)}` : year
}

function httpToIso(text: string): string {
  if (!text.includes(':')) return text
  const asctime = ASCTIME.exec(text)
  const [, day, month, year, time] = asctime ? [0, 2, 1, 4, 3].map((at) => asctime[at]) : (HTTP.exec(text) ?? [])
  if (!day || !month || !year) return text
  return `${fullYear(year)}-${`0${MONTHS.indexOf(month) + 1}`.slice(-2)}-${day.replace(' ', '0')}T${time}Z`
}

/** Leap seconds come only after 23:59:59 UTC on the last day of June or December. */
const precedesLeapSecond = (instant: number): boolean => /(06-30|12-31)T23:59:59/.test(new Date(instant).toISOString())

/** Reads text, or with `epoch` a number, as a date. The host's own zone never matters. */
export function dateParser({ zone, epoch }: DateOptions): (input: string | number) => Date | Refusal {
  const inZone = zone === undefined ? undefined : zoneResolver(zone)

  function fromEpoch(input: string | number): Date | Refusal {
    const count = epoch && typeof input === 'string' ? parseNumber(input) : input
    const date = epoch && typeof count === 'number' && new Date(Math.round(count * (epoch === 's' ? 1000 : 1)))
    return date && !Number.isNaN(+date) ? date : mismatch()
  }

  /** The text has matched `ISO`, so each part is in its place. */
  function fromIso(text: string): Date | Refusal {
    const hasTime = text.length > 10
    const hasSeconds = text[16] === ':'
    let zoneAt = hasSeconds ? 19 : hasTime ? 16 : 10
    if (text[zoneAt] === '.')
      do zoneAt++
      while (text.charCodeAt(zoneAt) >= 48 && text.charCodeAt(zoneAt) <= 57)
    const year = twoDigits(text, 0) * 100 + twoDigits(text, 2)
    const month = twoDigits(text, 5)
    const day = twoDigits(text, 8)
    const hour = hasTime ? twoDigits(text, 11) : 0
    const minute = hasTime ? twoDigits(text, 14) : 0
    const second = hasSeconds ? twoDigits(text, 17) : 0
    const millisecond = zoneAt > 19 ? +text.slice(20, Math.min(zoneAt, 23)).padEnd(3, '0') : 0
    const offsetHours = text.length > zoneAt + 1 ? twoDigits(text, zoneAt + 1) : 0
    const offsetMinutes = text.length > zoneAt + 3 ? twoDigits(text, text.length - 2) : 0
    const days = daysSince1970(year, month, day)
    const isDay = month >= 1 && month <= 12 && day >= 1 && days < daysSince1970(year, month + 1, 1)
    const isTime = hour < 24 && minute < 60 && second <= 60 && offsetHours < 24 && offsetMinutes < 60
    if (!isDay || !isTime) return mismatch(NO_SUCH_DATE)

    const minutes = (days * 24 + hour) * 60 + minute
    const wall = (minutes * 60 + Math.min(second, 59)) * 1000 + millisecond
    let instant: number | undefined = wall
    if (zoneAt < text.length) instant -= (text[zoneAt] === '-' ? -60_000 : 60_000) * (offsetHours * 60 + offsetMinutes)
    else if (inZone) instant = inZone(wall, !hasTime)
    else if (hasTime) return mismatch(NO_OFFSET)
    if (instant === undefined || (second === 60 && !precedesLeapSecond(instant))) return mismatch(NO_SUCH_DATE)
    return new Date(instant)
  }

  return (input) => {
    if (typeof input === 'number') return fromEpoch(input)
    if (ISO.test(input)) return fromIso(input)
    const text = httpToIso(input.trim())
    return ISO.test(text) ? fromIso(text) : fromEpoch(input)
  }
}
