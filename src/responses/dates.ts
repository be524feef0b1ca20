const DASH = 45
const DOT = 46
const COLON = 58
const T = 84
const Z = 90

/** The character of a number's digit at a place, such as 10 for the tens. */
const digit = (number: number, place: number): number => 48 + (((number / place) | 0) % 10)

/** A valid date whose `toJSON` is the built-in one. Any other could send anything. */
export const isPlainDate = (value: unknown): value is Date =>
  value instanceof Date &&
  Object.getPrototypeOf(value) === Date.prototype &&
  !Object.hasOwn(value, 'toJSON') &&
  !Number.isNaN(value.getTime())

/** What `toISOString` gives. V8's own takes several times as long, which shows in a list of rows. */
export function isoText(date: Date): string {
  const year = date.getUTCFullYear()
  if (year < 0 || year > 9999) return date.toISOString()
  const month = date.getUTCMonth() + 1
  const day = date.getUTCDate()
  const hour = date.getUTCHours()
  const minute = date.getUTCMinutes()
  const second = date.getUTCSeconds()
  const ms = date.getUTCMilliseconds()
  // biome-ignore format: one line for each part of the text.
  return String.fromCharCode(
    digit(year, 1000), digit(year, 100), digit(year, 10), digit(year, 1),
    DASH, digit(month, 10), digit(month, 1),
    DASH, digit(day, 10), digit(day, 1),
    T, digit(hour, 10), digit(hour, 1),
    COLON, digit(minute, 10), digit(minute, 1),
    COLON, digit(second, 10), digit(second, 1),
    DOT, digit(ms, 100), digit(ms, 10), digit(ms, 1), Z,
  )
}
