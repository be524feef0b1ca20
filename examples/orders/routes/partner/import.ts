import { Hono } from 'hono'
import { jsonLines, responses } from 'reqbind'
import { route } from 'reqbind/hono'
import { describe } from 'reqbind/openapi'
import * as v from 'valibot'
import { draftOf, NewOrder } from '../../data/catalogue.js'
import { tags, writableShop } from './access.js'

const ROWS_PER_INSERT = 500

export const Imported = v.object({ imported: v.number() })

const importing = {
  shop: writableShop,
  lines: jsonLines(NewOrder, { maxBytes: 10_000_000 }),
  respond: responses({ 201: Imported }),
}

export const importOrders = new Hono().post(
  '/imports',
  describe({ summary: 'Place an order for each line, or none at all', tags }),
  route(importing, async ({ shop, lines, respond }) => {
    const waiting = []
    let imported = 0
    for await (const line of lines) {
      // The problem names the line, and rolls back all that was inserted before it.
      if (line.isErr()) return line.error
      waiting.push(draftOf(line.value))
      if (++imported % ROWS_PER_INSERT === 0) await shop.add(waiting.splice(0))
    }
    if (waiting.length) await shop.add(waiting)
    return respond(201, { imported })
  }),
)
