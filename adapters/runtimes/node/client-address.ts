import { type ClientAddress, clientAddressOf } from '../server/client-address.js'

interface Bindings {
  readonly incoming?: { readonly socket?: { readonly remoteAddress?: string } | null }
}

/**
 * The client's IP address. It believes no forwarding header unless it is called with options.
 *
 * @example
 * handler({ ip: clientAddress }, ({ ip }) => Response.json({ ip }))
 * clientAddress({ hops: 1 }) // behind one proxy that writes X-Forwarded-For
 */
export const clientAddress: ClientAddress = /* @__PURE__ */ clientAddressOf(
  (_, env: (Bindings & { server?: Bindings }) | undefined) =>
    (env?.incoming ?? env?.server?.incoming)?.socket?.remoteAddress,
)
