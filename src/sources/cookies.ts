import { Field } from './field.js'
import { headerText, isWorkerd } from './headers.js'
import { PERCENT } from './syntax.js'

/** A cookie's value may hold neither a comma nor a space, so the two before a name are where two lines were joined. */
const JOINED = /;|, (?=[\w!#$%&'*+.^`|~-]+=)/

/** Of two cookies with one name the first wins: browsers send the most specific one first. */
export function scanCookies(header: string): Field {
  const root = new Field(PERCENT)
  for (const bytes of header.split(isWorkerd() ? JOINED : ';')) {
    if (!bytes.includes('=')) continue
    const pair = headerText(bytes)
    const equals = pair.indexOf('=')
    const name = pair.slice(0, equals).trim()
    if (root.child(name)) continue
    const value = pair.slice(equals + 1).trim()
    root.add(name, /^".*"$/.test(value) ? value.slice(1, -1) : value)
  }
  return root
}
