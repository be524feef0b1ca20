import type { Route } from '../../../src/client/table-parts.js'
import { follow } from '../slots.js'
import type { Input } from '../types.js'
import { parametersIn } from './pairs.js'
import { checked } from './refusal.js'
import { escaped, joinedText } from './text.js'

/** A header loses the space around it, and cannot hold a control character other than a tab. */
const NO_HEADER = /^[ \t]|[ \t]$|[^\t -~\x80-\xff]/

/** `Headers` holds one character for each byte. */
const utf8 = (text: string): string => String.fromCharCode(...new TextEncoder().encode(text))

/** The headers that carry an input's `headers` and `cookies`. `others` are cookies that are set already. */
export function headersOf(route: Route, input: Input, others: string | null): [name: string, text: string][] {
  const headers = parametersIn(input.headers, follow(route.headers)).map(([name, value, slot]): [string, string] => [
    name,
    checked(name, joinedText(name, value, slot, utf8), NO_HEADER),
  ])
  const cookies = parametersIn(input.cookies, follow(route.cookies)).map(
    ([name, value, slot]) => `${utf8(name)}=${joinedText(name, value, slot, escaped)}`,
  )
  // Of two cookies with one name, the server takes the first.
  return cookies.length ? [...headers, ['cookie', cookies.concat(others ?? []).join('; ')]] : headers
}
