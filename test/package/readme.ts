import { writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { expect, onTestFinished, test } from 'vitest'
import { launch } from '../runtimes/process.js'
import { compile, tsxIn } from './consumer.js'
import { ROOT, read } from './manifest.js'

const README = read(ROOT, 'README.md')
const blockOf = (language: string) => README.split(`\`\`\`${language}\n`)[1].split('```')[0]

/** What the README has a user install beside the package. */
export const COMPANIONS = /npm install reqbind (.*)/.exec(README)[1].split(' ')

export function readmeExample(folder: string) {
  test("the README's first example type-checks, and answers as the README says", { timeout: 120_000 }, async () => {
    writeFileSync(join(folder, 'server.mts'), blockOf('ts'))
    const { url, stop } = await launch([...tsxIn(folder), 'server.mts'], { cwd: folder, env: { PORT: '0' } })
    onTestFinished(stop)

    const good = await fetch(`${url}/orders?id=1,2`, { headers: { 'x-tenant': 'acme' } })
    expect([good.status, await good.json()]).toMatchObject([200, { ids: [1, 2], tenant: 'acme' }])
    const bad = await fetch(`${url}/orders?id=1,x`)
    expect([bad.status, await bad.json()]).toEqual([400, JSON.parse(blockOf('json'))])
    const options = { skipLibCheck: true, types: ['node'], typeRoots: [join(ROOT, 'node_modules/@types')] }
    expect(await compile(folder, ['server.mts'], options)).toEqual([])
  })
}
