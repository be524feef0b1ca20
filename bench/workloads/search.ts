import { apps, elysia, flatten, HEADERS, INVALID, VALID } from './search-apps.js'
import type { Workload } from './workload.js'

export const search = (): Workload => ({
  title: 'Search',
  request: () => new Request(`http://localhost${VALID}`, { headers: HEADERS }),
  answer: async ({ status }) => [status, flatten()],
  contenders: {
    route: apps.route(),
    bind: apps.bind(),
    'seven single extractors': apps.singles(),
    'hand-written parser': apps.byHand(),
    'a route that reads nothing': apps.empty(),
    '@hono/valibot-validator': apps.valibot(),
    '@hono/zod-validator': apps.zod(),
    'Elysia, with valibot': elysia('valibot').compile().fetch,
  },
})

export const invalid = (): Workload => ({
  title: 'Search with three invalid values',
  request: () => new Request(`http://localhost${INVALID}`, { headers: HEADERS }),
  async answer(response) {
    const { errors, issues } = (await response.json()) as {
      errors?: { name: string }[]
      issues?: { path: { key: string }[] }[]
    }
    return [response.status, errors?.map(({ name }) => name) ?? issues?.map(({ path }) => path[0]?.key)]
  },
  contenders: { route: apps.route(), '@hono/valibot-validator': apps.valibot() },
})
