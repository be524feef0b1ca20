import { expect, test } from 'vitest'
import { load } from '../../client/connect.js'
import type { Visit } from './visitor.js'

export function nextClient(visit: Visit) {
  test('is called by the client that it generates', async () => {
    const { url, send } = visit()
    const api = load(await (await send('/client')).text())(url)
    const path = { id: 9007199254740993n, rest: ['x,1', 'y/z%2F'] }
    const query = { since: new Date(0), tags: ['a,b', 'c d+'] }
    const body = { scan: new File(['é'], 'a.txt') }

    const saved = await api.post('/files/{id}/{rest}', { path, query, body })
    expect([saved.status, saved.data]).toEqual([200, { ...path, ...query, text: 'é' }])
    const refused = await api.post('/files/{id}/{rest}', { path, query: { tags: ['a'] }, body })
    expect([refused.status, refused.data.errors]).toMatchObject([400, [{ name: 'since', code: 'missing' }]])
  })
}
