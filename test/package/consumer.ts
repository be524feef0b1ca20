// Empty folders that install the package as a user would.

import { execFile } from 'node:child_process'
import { cpSync, mkdirSync, readFileSync, rmSync, symlinkSync, writeFileSync } from 'node:fs'
import { basename, join } from 'node:path'
import { fileURLToPath, pathToFileURL } from 'node:url'

export const ROOT = fileURLToPath(new URL('../..', import.meta.url))

/** Runs TypeScript on Node 20, in one process. */
export const TSX = [process.execPath, '--import', pathToFileURL(join(ROOT, 'node_modules/tsx/dist/loader.mjs')).href]

export const read = (...path: string[]) => readFileSync(join(...path), 'utf8')

/** Gives the output, and has it in the error too. */
export function run(cwd: string, program: string, ...args: string[]): Promise<string> {
  return new Promise((resolve, reject) =>
    execFile(program, args, { cwd, env: { ...process.env, DO_NOT_TRACK: '1' } }, (error, stdout) =>
      error ? reject(new Error(`${error.message}\n${stdout}`)) : resolve(stdout),
    ),
  )
}

/** The working tree as a clone would have it. Packing builds, and must not do so under the other tests' feet. */
function copyProject(folder: string) {
  const isSource = (path: string) => !['node_modules', 'dist', '.git'].includes(basename(path))
  cpSync(ROOT, folder, { recursive: true, filter: isSource })
}

/** Packs the project, with a leftover of an earlier build in its way. */
export async function pack(folder: string) {
  copyProject(folder)
  symlinkSync(join(ROOT, 'node_modules'), join(folder, 'node_modules'), 'junction')
  mkdirSync(join(folder, 'dist'))
  writeFileSync(join(folder, 'dist/stale.js'), '')
  const name = (await run(folder, 'npm', 'pack', '--silent')).trim().split('\n').at(-1)
  rmSync(join(folder, 'node_modules'))
  return join(folder, name)
}

/** Commits the project to a repository of its own, and gives the URL to install. */
export async function publishToGit(folder: string) {
  copyProject(folder)
  const settings = ['user.name=Test', 'user.email=test@example.com', 'commit.gpgsign=false'].flatMap((s) => ['-c', s])
  for (const args of [['init'], ['add', '.'], ['commit', '-m', 'Test']]) await run(folder, 'git', ...settings, ...args)
  return `git+${pathToFileURL(folder)}`
}

export async function install(folder: string, ...packages: string[]) {
  mkdirSync(folder)
  writeFileSync(join(folder, 'package.json'), '{ "type": "module" }')
  await run(folder, 'npm', 'install', '--prefer-offline', '--no-audit', '--no-fund', ...packages)
}

/** Checks a file strictly. `options` are further compiler options. */
export function typeCheck(folder: string, file: string, options: object) {
  const compilerOptions = { strict: true, noEmit: true, target: 'ES2022', module: 'NodeNext', ...options }
  writeFileSync(join(folder, `${file}.json`), JSON.stringify({ compilerOptions, files: [file] }))
  return run(folder, process.execPath, join(ROOT, 'node_modules/typescript/bin/tsc'), '-p', `${file}.json`)
}
