import { writeFileSync } from 'node:fs'
import { expect, test } from 'vitest'
import { project } from '../project.js'

/** A program that imports an entry over a framework of which `exports` is all there is, and then runs `use`. */
const program = (entry: string, exports: string, use: string) => `
  import { registerHooks } from 'node:module'
  const url = 'data:text/javascript,' + encodeURIComponent(${JSON.stringify(exports)})
  const isFramework = (name) => /^(h3|react-router|@sveltejs|next)\\b/.test(name)
  registerHooks({ resolve: (name, context, next) => (isFramework(name) ? { url, shortCircuit: true } : next(name, context)) })
  const bind = await import('reqbind/${entry}')
  try { await ${use} } catch (error) { console.log(error.message) }`

const NEXT = `export const NextRequest = Request, [NextResponse, cookies, headers, notFound, redirect] = []`

const REDIRECTING = `bind.route({}, () => Promise.reject({ digest: 'NEXT_REDIRECT|/done' }))(new Request('http://localhost'))`

export function unknownVersions() {
  // biome-ignore format: one case a line
  test.each([
    ['h3', 'export class H3 {}', 'bind.route({}, () => {})', 'It needs h3 1.15, or 2.1 or later.'],
    ['sveltekit', "export const VERSION = '1.30.4'", 'bind.load({}, () => {})', 'It needs SvelteKit 2 or later.'],
    ['react-router', 'export {}', 'bind.loader({}, () => {})', 'It needs React Router 7 or 8.'],
    ['react-router', 'export const data = (value, init) => ({ value, init })', 'bind.loader({}, () => {})', 'It needs React Router 7 or 8.'],
    ['next', NEXT, REDIRECTING, "cannot read this Next's redirect()"],
  ])('lets reqbind/%s load over "%s", and says so when it is used', async (entry, exports, use, message) => {
    const { folder, run } = project('newest', 'unknown', 'apps/shared')
    writeFileSync(`${folder}/main.js`, program(entry, exports, use))
    expect(await run('main.js')).toContain(message)
  })
}
