import { type Pairs, scanPairs } from './pairs.js'
import { URLENCODED } from './syntax.js'

// A Request's URL is absolute and normalised, so slicing it is safe and far cheaper than `new URL`.

function withoutFragment(url: string): string {
  const hash = url.indexOf('#')
  return hash < 0 ? url : url.slice(0, hash)
}

export function scanQuery(url: string, limit: number): Pairs {
  const text = withoutFragment(url)
  return scanPairs(text, text.indexOf('?') + 1 || text.length, '&', URLENCODED, limit)
}

/** The segments of the path, still escaped and with their matrix parts. */
export function pathSegments(url: string): string[] {
  const text = withoutFragment(url)
  const end = text.indexOf('?')
  const start = text.indexOf('/', text.indexOf('//') + 2) + 1
  return text.slice(start, end < 0 ? undefined : end).split('/')
}

export function withoutMatrix(segment: string): string {
  const semicolon = segment.indexOf(';')
  return semicolon < 0 ? segment : segment.slice(0, semicolon)
}
