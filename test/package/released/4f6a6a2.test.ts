import { followTutorial } from '../../docs/tutorial.js'
import { RANGES } from '../../peers/ranges.mjs'
import { describeRelease } from './release.js'

const PAGES = `adapters bodies cleanup coming-from composing context datatables forms frameworks guide hono openapi
  parameters pools problems recipes responses runtimes zod`

const release = {
  pages: ['README.md', ...PAGES.split(/\s+/).map((name) => `docs/${name}.md`)],
  exampleTests: ['api', 'start.integration', 'uploads'],
  copied: ['test/openapi/judge.ts', 'test/package/manifest.ts'],
}

describeRelease('4f6a6a2', release, ({ textOf }) => followTutorial(RANGES.newest.node, textOf))
