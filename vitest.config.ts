import { readFileSync } from 'node:fs'
import { availableParallelism } from 'node:os'
import { fileURLToPath } from 'node:url'
import { defaultExclude, defineConfig } from 'vitest/config'

const source = (path: string): string => fileURLToPath(new URL(path, import.meta.url))

/** Tests import the package by its name, as users do, and get the source. */
const entries = Object.entries(JSON.parse(readFileSync(source('package.json'), 'utf8')).exports)
  .filter(([, files]) => files.default)
  .map(([path, files]) => ({
    find: new RegExp(`^reqbind${path.slice(1)}$`),
    replacement: source(files.default.replace(/^\.\/dist\/(.*)\.js$/, '$1.ts')),
  }))

/** Tests that need another runtime, a browser, an install or many seconds. */
const INTEGRATION = ['test/{runtimes,package,frameworks}/**/*.test.ts', 'test/**/*.integration.test.ts']

export default defineConfig({
  resolve: {
    alias: entries,
  },
  test: {
    // Many tests wait on sockets and child processes, so even a machine with two cores can run two files.
    maxWorkers: Math.max(2, availableParallelism() - 1),
    testTimeout: 30_000,
    hookTimeout: 60_000,
    projects: [
      {
        extends: true,
        test: {
          name: 'quick',
          include: ['test/**/*.test.ts'],
          exclude: [...defaultExclude, ...INTEGRATION],
          isolate: false,
          setupFiles: 'test/restore-globals.ts',
          typecheck: { enabled: true, include: ['test/**/*.test-d.ts'], tsconfig: 'test/tsconfig.json' },
        },
      },
      {
        extends: true,
        test: {
          name: 'integration',
          include: INTEGRATION,
          exclude: [...defaultExclude, '**/.build/**'],
          testTimeout: 120_000,
          hookTimeout: 180_000,
        },
      },
    ],
  },
})
