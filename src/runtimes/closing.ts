import type { Exchange } from '../binding/exchange.js'

/** Under this, the execution context that `serve` hands to an app has the signal of its `close`. */
export const CLOSING: unique symbol = Symbol.for('reqbind.closing')

export type Closable = { readonly [CLOSING]?: AbortSignal | undefined }

/** The signal that aborts when the server begins to close, if the request came through `serve`. */
export const closingOf = ({ root }: Exchange): AbortSignal | undefined =>
  (root.args[1] as Closable | undefined)?.[CLOSING]
