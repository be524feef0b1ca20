import { cpSync, symlinkSync } from 'node:fs'
import { join } from 'node:path'
import { beforeAll, expect, onTestFinished, test } from 'vitest'
import { clientOf, refused } from '../runtimes/client.js'
import { COMMANDS, start } from '../runtimes/hosts.js'
import { launch, type Running } from '../runtimes/process.js'
import { tsxIn } from './consumer.js'
import { ROOT, read } from './manifest.js'

/** Runs examples/runtimes against the installed package. Only the workers are bundled. */
export function runtimeExamples(folder: string) {
  beforeAll(() => {
    cpSync(join(ROOT, 'examples/runtimes'), folder, { recursive: true })
    symlinkSync(join(ROOT, 'node_modules/express'), join(folder, 'node_modules/express'), 'junction')
  })

  const launching = (...command: string[]) => launch(command, { cwd: folder, env: { PORT: '0' } })

  function cloudflare() {
    const config = JSON.parse(read(folder, 'cloudflare/wrangler.json'))
    const options = { compatibilityDate: config.compatibility_date, bindings: config.vars }
    return start('workerd', options, join(folder, 'cloudflare', config.main))
  }

  async function expectGreeting(host: Running, ip = '127.0.0.1') {
    onTestFinished(host.stop)
    const { ask } = clientOf(() => host.url)
    const headers = { 'x-real-ip': '192.0.2.1' }
    expect(await ask('/greet?name=Ann', { headers })).toEqual({ message: 'Hello, Ann', ip })
    expect(await ask('/greet')).toEqual(refused(400, 'query name missing'))
  }

  test.each([
    ['node.ts', tsxIn(folder)],
    ['bun.ts', COMMANDS.bun],
    ['deno.ts', COMMANDS.deno],
  ])('the example %s greets, and ends cleanly on SIGTERM', async (file, command) => {
    const host = await launching(...command, file)
    await expectGreeting(host)
    await host.stop()
    expect(await host.exited).toBe(0)
  })

  test.each([
    ['Express', () => launching(...tsxIn(folder), 'express.ts'), undefined],
    ['Cloudflare', cloudflare, undefined],
    ['Vercel', () => start('edge-runtime', {}, join(folder, 'vercel.ts')), '192.0.2.1'],
  ])('the example for %s greets', async (_, starting, ip) => expectGreeting(await starting(), ip))
}
