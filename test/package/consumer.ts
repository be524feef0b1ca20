// Empty folders that install the package as a user would.

import { execFile, execFileSync } from 'node:child_process'
import { cpSync, existsSync, mkdirSync, mkdtempSync, rmSync, symlinkSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { pathToFileURL } from 'node:url'
import { afterAll } from 'vitest'
import { envWithNode, nodeOf } from '../peers/node.mjs'
import { MANIFEST, ROOT } from './manifest.js'

/** For a step that installs or compiles. */
export const SLOW = 600_000

/** Runs TypeScript in one process. */
export const TSX = [process.execPath, '--import', pathToFileURL(join(ROOT, 'node_modules/tsx/dist/loader.mjs')).href]

const QUIET = {
  DO_NOT_TRACK: '1',
  SCARF_ANALYTICS: 'false',
  npm_config_update_notifier: 'false',
  npm_config_audit: 'false',
  no_proxy: '127.0.0.1',
}

const majors = new Map()

/** Has all that runs in a folder, npm included, run on this major version of Node. */
export function onNode(major: string, folder: string) {
  majors.set(folder, major)
  return folder
}

export const nodeIn = (folder: string) => (majors.has(folder) ? nodeOf(majors.get(folder)) : process.execPath)

/** The command that runs TypeScript on a folder's Node. */
export const tsxIn = (folder: string) => [nodeIn(folder), ...TSX.slice(1)]

const envIn = (folder: string) => ({
  ...(majors.has(folder) ? envWithNode(majors.get(folder)) : process.env),
  ...QUIET,
})

/** Gives the output, and has it in the error too. */
export function run(cwd: string, program: string, ...args: string[]): Promise<string> {
  return new Promise((resolve, reject) =>
    execFile(program, args, { cwd, env: envIn(cwd) }, (error, stdout) =>
      error ? reject(new Error(`${error.message}\n${stdout}`)) : resolve(stdout),
    ),
  )
}

/** A folder that lasts as long as the test file. */
export function scratchFolder() {
  const folder = mkdtempSync(join(tmpdir(), 'reqbind-'))
  afterAll(() => rmSync(folder, { recursive: true }), SLOW)
  return folder
}

/** The working tree as a clone would have it. Packing builds, and must not do so under the other tests' feet. */
function copyProject(folder: string) {
  // Other tests build inside the tree meanwhile, so git says what belongs to it. Under `test`, only tracked files do.
  const listed = (...args: string[]) =>
    execFileSync('git', ['ls-files', '-z', ...args], { cwd: ROOT, encoding: 'utf8' })
  const paths = (listed() + listed('--others', '--exclude-standard', ':!test')).split('\0')
  for (const path of paths) if (path && existsSync(join(ROOT, path))) cpSync(join(ROOT, path), join(folder, path))
}

async function npmPack(folder: string) {
  const output = await run(folder, 'npm', 'pack', '--silent')
  return join(folder, output.trim().split('\n').at(-1))
}

/** Packs the build that the test command made, which saves building again. */
export function packBuild(folder: string) {
  cpSync(join(ROOT, 'dist'), join(folder, 'dist'), { recursive: true })
  writeFileSync(join(folder, 'package.json'), JSON.stringify({ ...MANIFEST, scripts: {} }))
  return npmPack(folder)
}

/** Packs the project, with a leftover of an earlier build in its way. */
export async function pack(folder: string) {
  copyProject(folder)
  symlinkSync(join(ROOT, 'node_modules'), join(folder, 'node_modules'), 'junction')
  mkdirSync(join(folder, 'dist'))
  writeFileSync(join(folder, 'dist/stale.js'), '')
  const tarball = await npmPack(folder)
  rmSync(join(folder, 'node_modules'))
  return tarball
}

/** Commits the project to a repository of its own, and gives the URL to install. */
export async function publishToGit(folder: string) {
  copyProject(folder)
  const settings = ['user.name=Test', 'user.email=test@example.com', 'commit.gpgsign=false'].flatMap((s) => ['-c', s])
  for (const args of [['init'], ['add', '.'], ['commit', '-m', 'Test']]) await run(folder, 'git', ...settings, ...args)
  return `git+${pathToFileURL(folder)}`
}

const RANGES = { ...MANIFEST.dependencies, ...MANIFEST.devDependencies }

/** A package at the range that the project develops with. */
export const pinned = (name: string) => `${name}@${RANGES[name]}`

/** The packages that these sources import, and their types. */
export function packagesFor(sources: string[]) {
  const imported = [...sources.join('\n').matchAll(/from '((?:@[\w-]+\/)?[\w.-]+)/g)].map(([, name]) => name)
  const wanted = new Set(imported.flatMap((name) => [name, `@types/${name}`])).add('@types/node')
  return [...wanted].filter((name) => name in RANGES).map(pinned)
}

export async function install(folder: string, ...packages: string[]) {
  mkdirSync(folder, { recursive: true })
  writeFileSync(join(folder, 'package.json'), '{ "type": "module" }')
  await run(folder, 'npm', 'install', '--prefer-offline', '--no-audit', '--no-fund', ...packages)
}

/** Compiles files strictly, and gives the errors. `options` are further options, and `tsc` is the compiler's folder. */
export async function compile(
  folder: string,
  files: string[],
  options: object,
  tsc = join(ROOT, 'node_modules/typescript'),
) {
  const compilerOptions = {
    strict: true,
    target: 'ES2022',
    module: 'NodeNext',
    outDir: 'out',
    rootDir: '.',
    ...options,
  }
  writeFileSync(join(folder, 'tsconfig.json'), JSON.stringify({ compilerOptions, files }))
  try {
    await run(folder, process.execPath, join(tsc, 'bin/tsc'), '--pretty', 'false')
    return []
  } catch (error) {
    const errors = error.message.split('\n').filter((line) => /error TS\d+/.test(line))
    if (!errors.length) throw error
    return errors
  }
}
