import { readFileSync, writeFileSync } from 'node:fs'
import { expect, onTestFinished, test } from 'vitest'
import { clientOf, refused } from '../../runtimes/client.js'
import { COMMANDS } from '../../runtimes/hosts.js'
import { launch } from '../../runtimes/process.js'
import { project } from '../project.js'
import { visitorOf } from './visitor.js'

const BUILD = { timeout: 300_000 }

/** Bundles a project as for a deployment, and runs it in workerd. Gives its URL. */
async function deploy({ folder, run }: ReturnType<typeof project>) {
  await run('wrangler deploy --dry-run --outdir out')
  const config = JSON.parse(readFileSync(`${folder}/wrangler.json`, 'utf8'))
  const options = {
    compatibilityDate: config.compatibility_date,
    compatibilityFlags: config.compatibility_flags,
    bindings: config.vars,
  }
  const worker = await launch([...COMMANDS.workerd, `${folder}/out/worker.js`, JSON.stringify(options)])
  onTestFinished(worker.stop)
  return worker.url
}

export function cloudflare() {
  test('the example runs', BUILD, async () => {
    const example = project('newest', 'cloudflare', '../../examples/runtimes/cloudflare')
    // Without a tsconfig of its own, the repository's would lead `reqbind` to the source.
    writeFileSync(`${example.folder}/tsconfig.json`, '{}')
    const url = await deploy(example)

    const { ask } = clientOf(() => url)
    expect(await ask('/?name=Ann')).toEqual({ message: 'Hello, Ann', ip: '127.0.0.1' })
    expect(await ask('/')).toEqual(refused(400, 'query name missing'))
  })

  test('a cleanup outlasts the response under the adapter of SvelteKit 3', BUILD, async () => {
    const app = project('newest', 'sveltekit-cloudflare', 'apps/shared', 'apps/sveltekit-cloudflare')
    await app.run('vite build')
    const { send, notes } = visitorOf(await deploy(app))
    expect((await send('/suite/slow')).status).toBe(204)
    await notes().toEqual(['cleaned up'])
  })
}
