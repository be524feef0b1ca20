import { describe, expect, test } from 'vitest'
import { SIGNED_IN, type Visit } from './visitor.js'

export function nextPages(visit: Visit) {
  describe('a page', () => {
    // biome-ignore format: one case a line
    test.each([
      ['/shop/7?copies=2', SIGNED_IN, 200, '2 × Tea'],
      ['/shop/100', SIGNED_IN, 404],
      ['/shop/x', SIGNED_IN, 404],
      ['/shop/7?copies=x', SIGNED_IN, 500],
      ['/shop/7', {}, 500],
      ['/members', {}, 307],
      ['/find/a%2Fb%2525/x/%C3%A9,?tag=a+b,c&tag=d', {}, 200, 'a/b%25 x|é, a b|c|d'],
    ])('answers %s', async (path, init, status, heading?) => {
      const response = await visit().send(path, init)
      const shown = /<h1>(.*?)<\/h1>/.exec(await response.text())?.[1].replaceAll('<!-- -->', '')
      expect([response.status, shown]).toEqual([status, heading])
    })

    test('holds a lease for the components inside it', () => visit().expectHeldThrough('/later'))
  })

  test.each(['/cached/route/1', '/cached/static/1', '/cached/page/1'])(
    'caches %s, which reads only its path',
    async (path) => {
      const response = await visit().send(path)
      expect([response.headers.get('x-nextjs-cache'), await response.text()]).toEqual([
        'HIT',
        expect.stringContaining('Order 2'),
      ])
    },
  )
}
