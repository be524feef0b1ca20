import { createHash } from 'node:crypto'
import type { Tenant } from './order.js'

export interface Partner {
  readonly tenant: Tenant
  readonly scopes: readonly string[]
}

const hashOf = (key: string): string => createHash('sha256').update(key).digest('hex')

/** Only the hashes of keys are kept. These keys are public, and good for trying the example alone. */
const PARTNERS = new Map<string, Partner>([
  [hashOf('acme-key'), { tenant: 'acme', scopes: ['orders:read', 'orders:write'] }],
  [hashOf('acme-reader'), { tenant: 'acme', scopes: ['orders:read'] }],
  [hashOf('globex-key'), { tenant: 'globex', scopes: ['orders:read', 'orders:write'] }],
])

export const partnerByKey = (key: string): Partner | undefined => PARTNERS.get(hashOf(key))
