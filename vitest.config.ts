import { existsSync } from 'node:fs'
import { availableParallelism } from 'node:os'
import { fileURLToPath } from 'node:url'
import { defineConfig } from 'vitest/config'

const source = (path: string): string => fileURLToPath(new URL(path, import.meta.url))

/** Tests import the package by its name, as users do, and get the source. */
function entry(name: string): string {
  const candidates = [`src/${name}/index.ts`, `adapters/${name}/index.ts`, `adapters/${name}.ts`].map(source)
  return candidates.find((path) => existsSync(path)) ?? name
}

export default defineConfig({
  resolve: {
    alias: [
      ...['openapi', 'hono', 'node', 'bun', 'deno', 'edge', 'redis', 'ambient'].map((name) => ({
        find: `reqbind/${name}`,
        replacement: entry(name),
      })),
      { find: /^reqbind$/, replacement: source('src/index.ts') },
    ],
  },
  test: {
    include: ['test/**/*.test.ts'],
    // Many tests wait on sockets and child processes, so even a machine with two cores can run two files.
    maxWorkers: Math.max(2, availableParallelism() - 1),
    testTimeout: 30_000,
    hookTimeout: 60_000,
    typecheck: { enabled: true, include: ['test/**/*.test-d.ts'], tsconfig: 'test/tsconfig.json' },
  },
})
