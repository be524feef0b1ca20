/** As much of Node's request as is used here. */
interface Incoming {
  readonly readableLength: number
  readonly readableFlowing: boolean | null
  readonly readableEncoding: string | null
  rawBody?: Uint8Array
  read(): Uint8Array<ArrayBuffer>
  resume(): void
}

/**
 * Takes a body that came in one packet with its headers straight from Node's buffer, which saves the
 * listeners and the copy of `arrayBuffer()`. Gives `undefined` for any other body.
 */
export async function arrivedBody(incoming: Incoming, length: number): Promise<Uint8Array<ArrayBuffer> | undefined> {
  // Node parses the rest of the packet once the request's listener has returned.
  await undefined
  const isUntouched = incoming.readableFlowing === null && !incoming.readableEncoding && !incoming.rawBody
  if (!isUntouched || !length || incoming.readableLength !== length) return undefined
  const buffer = incoming.read()
  // @hono/node-server looks here first, so the `Request` still has its body.
  incoming.rawBody = buffer
  incoming.resume()
  return buffer.buffer.byteLength === length ? new Uint8Array(buffer.buffer) : new Uint8Array(buffer)
}
