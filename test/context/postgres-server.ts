// A real PostgreSQL on loopback, in a folder of its own.

import { execFile, execFileSync, spawn } from 'node:child_process'
import { once } from 'node:events'
import { chownSync, existsSync, mkdtempSync, readdirSync, rmSync } from 'node:fs'
import { createServer } from 'node:net'
import { tmpdir } from 'node:os'
import { dirname, join } from 'node:path'
import { promisify } from 'node:util'
import { findProgram } from '../examples/programs.js'

/** Debian keeps the server's programs off PATH. */
const DEBIAN = '/usr/lib/postgresql'
const inDebian = existsSync(DEBIAN) ? readdirSync(DEBIAN).map((version) => join(DEBIAN, version, 'bin/initdb')) : []
const initdb = inDebian.findLast(existsSync) ?? findProgram('initdb')

export const hasPostgres = initdb !== undefined

/** PostgreSQL refuses to run as root. */
function unprivileged() {
  if (process.getuid?.() !== 0) return undefined
  const [uid, gid] = ['-u', '-g'].map((flag) => Number(execFileSync('id', [flag, 'nobody'])))
  return { uid, gid }
}

export async function startPostgres() {
  const probe = createServer()
  await once(probe.listen(0, '127.0.0.1'), 'listening')
  const { port } = probe.address()
  await once(probe.close(), 'close')

  const [folder, user] = [mkdtempSync(join(tmpdir(), 'reqbind-postgres-')), unprivileged()]
  if (user) chownSync(folder, user.uid, user.gid)
  const options = { ...user, cwd: folder, env: { LC_ALL: 'C' } }
  await promisify(execFile)(initdb, ['-D', folder, '-U', 'test', '-A', 'trust', '-E', 'UTF8', '--no-sync'], options)
  const flags = ['-D', folder, '-h', '127.0.0.1', '-p', `${port}`, '-k', '', '-F']
  const child = spawn(join(dirname(initdb), 'postgres'), flags, options)
  const exited = once(child, 'exit')
  let log = ''
  await new Promise((resolve, reject) => {
    child.stderr.on('data', (chunk) => /ready to accept/.test((log += chunk)) && resolve())
    exited.then(() => reject(new Error(`PostgreSQL ended:\n${log}`)), reject)
  })

  async function stop() {
    child.kill('SIGINT')
    await exited
    rmSync(folder, { recursive: true })
  }
  return { url: `postgres://test@127.0.0.1:${port}/postgres`, stop }
}
