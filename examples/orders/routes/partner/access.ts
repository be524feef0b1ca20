// Who may do what in the partners' API.

import { apiKey, filter, key, provide, responses, scopes } from 'reqbind'
import { database, tx } from '../../data/database.js'
import { type Partner, partnerByKey } from '../../data/keys.js'
import { Shop } from '../../data/shop.js'

const partner = filter(
  key('partner').of<Partner>(),
  { sent: apiKey({ header: 'x-api-key' }), respond: responses({ 401: 'Unknown API key.' }) },
  ({ sent, respond }) => partnerByKey(sent) ?? respond(401),
)

const granted = provide({ partner }, ({ partner }) => partner.scopes)

// The guards are part of each shop, so a route cannot have the one without the other.
export const readableShop = provide(
  { partner, allowed: scopes(granted, ['orders:read']), database },
  ({ partner, database }) => new Shop(database.db, partner.tenant),
)

export const writableShop = provide(
  { partner, allowed: scopes(granted, ['orders:write']), tx },
  ({ partner, tx }) => new Shop(tx, partner.tenant),
)

export const tags = ['Partners']
