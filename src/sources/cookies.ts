import { Field } from './field.js'
import { PERCENT } from './syntax.js'

/** Of two cookies with one name the first wins: browsers send the most specific one first. */
export function scanCookies(header: string): Field {
  const root = new Field(PERCENT)
  for (const pair of header.split(';')) {
    const equals = pair.indexOf('=')
    const name = pair.slice(0, equals).trim()
    if (equals < 0 || root.child(name)) continue
    const value = pair.slice(equals + 1).trim()
    root.add(name, /^".*"$/.test(value) ? value.slice(1, -1) : value)
  }
  return root
}
