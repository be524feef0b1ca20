// Runs the tools of this folder's own package.

import { execFile } from 'node:child_process'
import { fileURLToPath } from 'node:url'
import { promisify } from 'node:util'
import { envWithNode } from '../peers/node.mjs'

const QUIET = { DO_NOT_TRACK: '1', REDOCLY_TELEMETRY: 'off', REDOCLY_SUPPRESS_UPDATE_NOTICE: 'true', NO_COLOR: '1' }

/** Rejects, with the tool's output, if it fails. */
export function runTool(name: string, args: string[], cwd: string) {
  const tool = fileURLToPath(new URL(`node_modules/.bin/${name}`, import.meta.url))
  return promisify(execFile)(tool, args, { cwd, env: { ...envWithNode(24), ...QUIET } })
}
