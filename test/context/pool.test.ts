import { handler, pool } from 'reqbind'
import { describe, expect, test } from 'vitest'
import { get } from '../binding.js'
import { answer, hosts } from './hosts.js'
import { poolContract } from './pool-contract.js'

describe.each(hosts)('%s', (_, app) => poolContract(pool, app))

test.each([0, '', null, undefined, false])('%j is an item like any other', async (value) => {
  const app = handler({ item: pool([value]) }, ({ item }) => Response.json(item === value))
  expect(await Promise.all([answer(app(get('/'))), answer(app(get('/')))])).toEqual(Array(2).fill([200, 'true']))
})
