// Runs the example as `npm start` does, on a free port.

import { spawn } from 'node:child_process'
import { once } from 'node:events'
import { readFileSync } from 'node:fs'
import { fileURLToPath } from 'node:url'

export const ROOT = fileURLToPath(new URL('../..', import.meta.url))

const { scripts } = JSON.parse(readFileSync(`${ROOT}/package.json`, 'utf8'))
const MAIN = scripts.start.replace(/^tsx /, '')

/** One process, with no launcher in between, so that a signal and an exit code are the example's own. */
export function launch(env: Record<string, string> = {}) {
  const child = spawn(process.execPath, ['--import', 'tsx', MAIN], {
    cwd: ROOT,
    env: { ...process.env, PORT: '0', WEBHOOK_SECRET: '', DATABASE_URL: '', ...env },
  })
  const output = { stdout: '', stderr: '' }
  child.stdout.setEncoding('utf8').on('data', (text) => (output.stdout += text))
  child.stderr.setEncoding('utf8').on('data', (text) => (output.stderr += text))
  return { child, output, exited: once(child, 'close').then(([code]) => code) }
}

export async function startService(env: Record<string, string> = {}) {
  const { child, output, exited } = launch(env)
  await new Promise((resolve, reject) => {
    child.stdout.on('data', () => output.stdout.includes('Ctrl-C') && resolve(undefined))
    exited.then(() => reject(new Error(`The example did not start:\n${output.stderr}`)))
  })
  const url = /http:\S+/.exec(output.stdout)[0]

  const send = (path: string, init: RequestInit = {}) =>
    fetch(url + path, { ...init, headers: { 'x-tenant': 'acme', ...init.headers } })
  const sendJson = (path: string, body: unknown, headers = {}) =>
    send(path, {
      method: 'POST',
      body: typeof body === 'string' ? body : JSON.stringify(body),
      headers: { 'content-type': 'application/json', ...headers },
    })

  /** Every order of a tenant, oldest first, for a test to work out the right answer from. */
  async function allOrders(tenant = 'acme') {
    const all = []
    for (;;) {
      const response = await send(`/orders?limit=100&offset=${all.length}`, { headers: { 'x-tenant': tenant } })
      const { orders } = await response.json()
      if (orders.length === 0) return all
      all.push(...orders)
    }
  }

  function stop(signal: NodeJS.Signals = 'SIGTERM') {
    child.kill(signal)
    return exited
  }
  return { url, output, send, sendJson, allOrders, stop }
}

export type Service = Awaited<ReturnType<typeof startService>>

/** A problem response as its status, and "in name code" for each issue. */
export async function summary(response: Response) {
  const { errors = [] } = await response.json()
  return [response.status, ...errors.map((issue) => `${issue.in} ${issue.name} ${issue.code}`)]
}
