import { readFileSync } from 'node:fs'
import { expect, test } from 'vitest'

const read = (path: string) => readFileSync(new URL(`../../${path}`, import.meta.url), 'utf8')

/** A recipe stands under its host's heading, and its first line names its file. */
function recipesIn(page: string) {
  return read(page)
    .split(/^## /m)
    .flatMap((section) => {
      const host = section.split('\n')[0].toLowerCase().replace(' ', '-')
      const blocks = section.matchAll(/^```(?:typescript|tsx|svelte|astro)\n\S+ (\S+).*\n([\s\S]*?)^```/gm)
      return [...blocks].map(([, file, code]) => [`${host}/${file}`, code])
    })
}

test.each(['docs/frameworks.md', 'docs/adapters.md'].flatMap(recipesIn))(
  'the recipe %s is the file that the framework suite builds and runs',
  (file, code) => expect(code).toBe(read(`test/frameworks/apps/${file}`)),
)
