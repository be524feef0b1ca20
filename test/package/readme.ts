import { writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { stripVTControlCharacters } from 'node:util'
import { expect, onTestFinished, test } from 'vitest'
import { launch } from '../runtimes/process.js'
import { compile, run, tsxIn } from './consumer.js'
import { ROOT, read } from './manifest.js'

const README = read(ROOT, 'README.md')
const blockOf = (fence: string) => README.split(`\`\`\`${fence}\n`)[1].split('```')[0]

/** What the README has a user install beside the package. */
export const COMPANIONS = /npm install reqbind (.*)/.exec(README)[1].split(' ')

export function readmeExample(folder: string) {
  test("the README's first example type-checks, and answers as the README says", { timeout: 120_000 }, async () => {
    writeFileSync(join(folder, 'server.mts'), blockOf('ts'))
    const { url, stop } = await launch([...tsxIn(folder), 'server.mts'], { cwd: folder, env: { PORT: '0' } })
    onTestFinished(stop)

    const call = blockOf('typescript call.mts')
    writeFileSync(join(folder, 'call.mts'), call.replace('http://localhost:3000', url))
    expect(stripVTControlCharacters(await run(folder, ...tsxIn(folder), 'call.mts'))).toBe(call.split('// ').at(-1))
    const bad = await fetch(`${url}/orders?id=1,x`)
    expect([bad.status, await bad.json()]).toEqual([400, JSON.parse(blockOf('json'))])
    const options = { skipLibCheck: true, types: ['node'], typeRoots: [join(ROOT, 'node_modules/@types')] }
    expect(await compile(folder, ['server.mts', 'call.mts'], options)).toEqual([])
  })
}
