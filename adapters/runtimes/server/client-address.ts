import type { Extractor } from '../../../src/binding/extractor.js'
import { checkHeaderName } from '../../../src/sources/headers.js'
import { canonicalIp, forwardedFor } from './ip.js'

/** Which proxies `clientAddress` believes. With neither member, it believes none. */
export interface ClientAddressOptions {
  /** How many of your own proxies stand in front, each adding one entry to the header. Default 1 with `header`. */
  readonly hops?: number | undefined
  /** The header that they write. Default `'x-forwarded-for'`. `'forwarded'` is read as RFC 7239. */
  readonly header?: string | undefined
}

type Address = Extractor<string | undefined, never, never>

/** An extractor of the client's address. Behind proxies, call it with options to get one that reads their header. */
export type ClientAddress = Address & ((options?: ClientAddressOptions) => Address)

/** Finds the other end of the connection in what a runtime gave its fetch handler. */
type Peer = (request: Request, env: never) => string | null | undefined

function reader(peerOf: Peer, options: ClientAddressOptions): Address {
  const { header = 'x-forwarded-for', hops = options.header === undefined ? 0 : 1 } = options
  if (!Number.isInteger(hops) || hops < 0) throw new RangeError('hops must be a whole number, 0 or more.')
  checkHeaderName(header)
  const isStructured = header.toLowerCase() === 'forwarded'

  return {
    kind: 'clientAddress',
    '~read': ({ root: { request, args } }) => {
      const chain = hops ? request.headers.get(header) : null
      if (chain === null) return canonicalIp(peerOf(request, args[0] as never) ?? '')
      // The split ignores quotes. Otherwise a client's unclosed quote would swallow what the proxies added.
      const entry = chain.split(',').at(-hops)?.trim() ?? ''
      // A bad entry does not fall back on the peer. That is a proxy, whose private address an allow-list may let in.
      return canonicalIp(isStructured ? forwardedFor(entry) : entry)
    },
  }
}

export function clientAddressOf(peerOf: Peer): ClientAddress {
  return Object.assign((options: ClientAddressOptions = {}) => reader(peerOf, options), reader(peerOf, {}))
}
