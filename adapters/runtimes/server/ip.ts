import { splitOutsideQuotes } from '../../../src/sources/headers.js'

const IPV4 = /^((?:(?:25[0-5]|2[0-4]\d|1\d\d|[1-9]?\d)\.){3}(?:25[0-5]|2[0-4]\d|1\d\d|[1-9]?\d))(?::[\w.-]+)?$/
const IPV6 = /^(?:\[([\da-f:.]+)(?:%[\w.-]+)?\](?::[\w.-]+)?|([\da-f:.]+)(?:%[\w.-]+)?)$/i
const MAPPED_IPV4 = /^::ffff:([\da-f]{1,4}):([\da-f]{1,4})$/

function shortestIpv6(address: string): string | undefined {
  try {
    return new URL(`http://[${address}]`).hostname.slice(1, -1)
  } catch {
    return undefined
  }
}

/**
 * One spelling for each address, so that it can key a rate limit: no port, brackets or zone, and IPv4
 * as such even from a socket that takes both families. Text that is no IP address gives `undefined`.
 */
export function canonicalIp(text: string): string | undefined {
  const ipv4 = IPV4.exec(text)?.[1]
  if (ipv4) return ipv4
  const [, bracketed, bare = bracketed] = IPV6.exec(text) ?? []
  const ipv6 = bare && shortestIpv6(bare)
  const halves = ipv6 ? MAPPED_IPV4.exec(ipv6)?.slice(1) : undefined
  const bytes = halves?.map((half) => Number.parseInt(half, 16)).flatMap((half) => [half >> 8, half & 255])
  return bytes?.join('.') ?? ipv6
}

/** The `for` of one element of RFC 7239's `Forwarded`. */
export function forwardedFor(element: string): string {
  const pair = splitOutsideQuotes(element, ';').find((each) => /^\s*for=/i.test(each))
  return (
    pair
      ?.trim()
      .slice('for='.length)
      .replace(/^"(.*)"$/, '$1') ?? ''
  )
}
