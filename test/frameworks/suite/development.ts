import { appendFileSync } from 'node:fs'
import { afterAll, beforeAll, expect, test } from 'vitest'
import type { Running } from '../../runtimes/process.js'
import type { Host } from '../hosts.js'
import { appOf } from '../project.js'
import { SIGNED_IN, visitorOf } from './visitor.js'

/** A development server compiles each route when it is first asked for. */
const COMPILE = { timeout: 180_000 }

export function development(host: Host) {
  let app: ReturnType<typeof appOf>
  let server: Running
  beforeAll(async () => {
    app = appOf(host, `${host.app}-dev`)
    // Under vitest's variables, some frameworks act as in a test.
    server = await app.serve(host.develop, { NODE_ENV: 'development', VITEST: undefined, TEST: undefined })
  }, COMPILE.timeout)
  afterAll(() => server?.stop())

  test("follows the manual's recipe, and logs no warning", COMPILE, async () => {
    const { send } = visitorOf(server.url)
    await expect.poll(async () => (await send('/orders/7', SIGNED_IN)).text(), COMPILE).toContain('Tea')
    const others = [send('/orders/7'), send('/orders/x', SIGNED_IN), send('/orders/100', SIGNED_IN)]
    expect((await Promise.all(others)).map(({ status }) => status)).toEqual([401, 400, 404])
    expect(server.output()).not.toMatch(/error_body_deprecated|node_modules\/reqbind/)
  })

  if (host.app === 'next') {
    test('keeps a singleton through a hot reload', COMPILE, async () => {
      const { ask } = visitorOf(server.url)
      const before = await ask('/kept')
      appendFileSync(`${app.folder}/resources.ts`, ';Object.assign(globalThis, { isReloaded: true })')
      await expect.poll(() => ask('/kept'), COMPILE).toEqual({ ...before, isReloaded: true })
    })
  }
}
