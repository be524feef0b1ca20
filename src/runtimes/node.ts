import { hidden, type Server, WHOLE } from './platform.js'

export const node: Server = {
  /** Up to Node 22, a response shows what its body was made from. A `Blob` does not count, as it may read a file. */
  bodyOf(response) {
    const source = hidden<{ body?: { source?: unknown } }>(response, 'state')?.body?.source
    return typeof source === 'string' || source instanceof Uint8Array ? WHOLE : undefined
  },
}
