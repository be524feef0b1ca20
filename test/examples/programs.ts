import { existsSync } from 'node:fs'
import { delimiter, join } from 'node:path'

/**
 * The first of these programs that is on PATH. Tests that need a missing one are skipped, unless
 * REQBIND_REQUIRE_ALL=1 makes that an error.
 */
export function findProgram(...names: string[]): string | undefined {
  const folders = process.env.PATH?.split(delimiter) ?? []
  const found = names.flatMap((name) => folders.map((folder) => join(folder, name))).find(existsSync)
  if (found) return found
  if (process.env.REQBIND_REQUIRE_ALL === '1') throw new Error(`${names[0]} is required, and is not on PATH.`)
  console.warn(`${names[0]} is not on PATH, so the tests that need it are skipped.`)
  return undefined
}
