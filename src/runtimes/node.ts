import { hidden, type Platform, WHOLE } from './platform.js'
import { probed } from './probe.js'

export const node: Platform = {
  /** Up to Node 22, a response shows what its body was made from. A `Blob` does not count, as it may read a file. */
  bodyOf: /* @__PURE__ */ probed((response) => {
    const source = hidden<{ body?: { source?: unknown } }>(response, 'state')?.body?.source
    return typeof source === 'string' || source instanceof Uint8Array ? WHOLE : undefined
  }),
}
