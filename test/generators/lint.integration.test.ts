import { mkdtemp, rm, writeFile } from 'node:fs/promises'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { expect, onTestFinished, test } from 'vitest'
import { app } from '../../examples/orders/app.js'
import { runTool } from './tools.js'

async function errorsIn(document: object): Promise<string[]> {
  const folder = await mkdtemp(join(tmpdir(), 'reqbind-lint-'))
  onTestFinished(() => rm(folder, { recursive: true }))
  await writeFile(join(folder, 'openapi.json'), JSON.stringify(document))
  const args = ['lint', 'openapi.json', '--extends', 'recommended', '--format', 'json']
  const { stdout } = await runTool('redocly', args, folder).catch((failure) => failure)
  const errors = JSON.parse(stdout).problems.filter(({ severity }) => severity === 'error')
  return errors.map(({ ruleId, location }) => `${ruleId} at ${location[0].pointer}`)
}

test("Redocly's recommended rules find no error in the example's document", { timeout: 120_000 }, async () => {
  const document = await (await app.request('/openapi.json')).json()
  const [found, inBroken] = await Promise.all([document, { ...document, info: undefined }].map(errorsIn))
  expect(found).toEqual([])
  expect(inBroken).not.toEqual([])
})
