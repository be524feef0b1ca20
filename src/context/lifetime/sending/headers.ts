import type { Exchange } from '../../../binding/exchange.js'
import { frameworkOf } from '../framework.js'
import { changeable } from './copy.js'

type Header = [name: string, value: string]

/** Headers to which each layer adds a value of its own. For any other, the response's own stands. */
export const ADDITIVE: readonly string[] = ['set-cookie', 'vary', 'link']

const namesIn = (vary: string): string[] => vary.split(',').map((name) => name.trim())

/** What is still to be added of one header. Nothing is added twice, since several layers may pass a response on. */
function lacking(own: Headers, [name, value]: Header): Header[] {
  const present = own.get(name)
  if (name === 'vary') {
    const known = new Set(namesIn(present?.toLowerCase() ?? '')).add('')
    const isNew = (each: string): boolean => known.size < known.add(each.toLowerCase()).size
    return known.has('*') ? [] : namesIn(value).flatMap((each): Header[] => (isNew(each) ? [[name, each]] : []))
  }
  if (present === null) return [[name, value]]
  const isThere =
    name === 'set-cookie' ? own.getSetCookie().includes(value) : name !== 'link' || present.includes(value)
  return isThere ? [] : [[name, value]]
}

/** The response with the headers that it lacks. It may be a copy. */
export function withHeaders(response: Response, headers: Iterable<Header>): Response {
  // A retry may have added one cookie twice.
  const distinct = new Map([...headers].map((header) => [`${header}`, header]))
  const added = [...distinct.values()].flatMap((header) => lacking(response.headers, header))
  if (!added.length) return response
  let target: Response
  try {
    target = changeable(response)
  } catch {
    // It is being sent already, or is a protocol switch that this runtime cannot copy.
    return response
  }
  // The response's own values come last, so that of two cookies with one name a browser keeps its own.
  const own = [...target.headers].filter(([name]) => added.some(([each]) => each === name))
  for (const [name] of own) target.headers.delete(name)
  for (const [name, value] of [...added, ...own]) target.headers.append(name, value)
  return target
}

/** The headers that go on whatever response leaves. They are added when the outermost layer ends, so it needs a store. */
export function responseHeadersOf(exchange: Exchange): Headers {
  const { root, store } = exchange
  if (root.responseHeaders) return root.responseHeaders
  const headers = (root.responseHeaders = new Headers())
  const addHeaders = (response: Response): Response => withHeaders(response, headers)
  root.addHeaders = addHeaders
  frameworkOf(exchange)?.amendAnswers?.(addHeaders, () => !store?.isOpen)
  return headers
}
