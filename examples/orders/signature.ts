import { createHmac, timingSafeEqual } from 'node:crypto'

/** Shared with the payment provider. The default is public, and good for trying the example alone. */
const SECRET = process.env.WEBHOOK_SECRET || 'example-secret'

/** The HMAC-SHA256 of a webhook's body, in hex. */
export function sign(body: Uint8Array | string): string {
  return createHmac('sha256', SECRET).update(body).digest('hex')
}

export function isSigned(body: Uint8Array, signature: string): boolean {
  const expected = Buffer.from(sign(body))
  const given = Buffer.from(signature.toLowerCase())
  return given.length === expected.length && timingSafeEqual(given, expected)
}
