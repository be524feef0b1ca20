import { mkdtempSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { afterAll, beforeAll, describe, expect, test } from 'vitest'
import { install, publishToGit, ROOT, read } from './consumer.js'
import { readmeExample } from './readme.js'

const scratch = mkdtempSync(join(tmpdir(), 'reqbind-'))
afterAll(() => rmSync(scratch, { recursive: true }))

describe('installed from git, which builds it', () => {
  const folder = join(scratch, 'consumer')
  beforeAll(async () => install(folder, await publishToGit(join(scratch, 'repository'))), 600_000)

  readmeExample(folder)
})

test('a git install fetches none of the large runtimes', () => {
  const { packages } = JSON.parse(read(ROOT, 'package-lock.json'))
  const runtimes = Object.keys(JSON.parse(read(ROOT, 'test/runtimes/package.json')).devDependencies)
  expect([...runtimes, 'workerd'].filter((name) => `node_modules/${name}` in packages)).toEqual([])
})
