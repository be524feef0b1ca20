// The compiler judges the generated types: each valid input must fit, and so must each value that really arrived.

import { join } from 'node:path'
import { Hono } from 'hono'
import { route } from 'reqbind/hono'
import { clientSource } from 'reqbind/openapi'
import ts from 'typescript'
import { expect, test } from 'vitest'
import { trialsOr } from '../oracle/dice.js'
import { ROOT } from '../package/manifest.js'
import { LIBRARIES } from './libraries.js'
import { CLIENT_PROGRAMS } from './programs.js'
import { requestCase, responseCase } from './trials.js'

function expressionOf(value): string {
  if (value instanceof Date) return 'new Date()'
  if (value instanceof File) return "new File([], '')"
  if (value instanceof Set) return `new Set(${expressionOf([...value])})`
  if (Array.isArray(value)) return `[${value.map(expressionOf)}]`
  if (typeof value === 'bigint') return `${value}n`
  if (!value || typeof value !== 'object') return JSON.stringify(value) ?? 'undefined'
  return `{ ${Object.entries(value).map(([key, each]) => `${JSON.stringify(key)}: ${expressionOf(each)}`)} }`
}

async function requestProgram(library, seed: number): Promise<string> {
  const { source, samples, extractor, pattern = '/x' } = await requestCase(library, seed)
  const app = new Hono().post(
    pattern,
    route({ value: extractor() }, () => new Response()),
  )
  // These cannot carry `undefined`, whatever the schema says.
  const sent = samples.filter(({ value }) => value !== undefined || !['path', 'text', 'jsonLines'].includes(source))
  const calls = sent.map(({ input }) => `connect('').post('${pattern.replace(':a', '{a}')}', ${expressionOf(input)})`)
  return [clientSource(app), ...calls].join('\n')
}

async function responseProgram(library, seed: number): Promise<string> {
  const { source, samples } = await responseCase(library, seed)
  const type = "Extract<Routes['get']['/x']['result'], { ok: true }>['data'][]"
  return `${source}\nexport const arrived: ${type} = ${expressionOf(samples.map(({ got }) => got))}`
}

/** The first error of each file. Its name has the seed. */
function errorsIn(programs: Record<string, string>): string[] {
  const { config } = ts.readConfigFile(join(ROOT, 'tsconfig.json'), ts.sys.readFile)
  const { options } = ts.parseJsonConfigFileContent(config, ts.sys, ROOT)
  const files = new Map(Object.entries(programs).map(([name, code]) => [join(ROOT, 'test', name), code]))
  const host = ts.createCompilerHost(options)
  host.readFile = (path) => files.get(path) ?? ts.sys.readFile(path)
  const program = ts.createProgram([...files.keys()], { ...options, types: [] }, host)
  return [...files.keys()].flatMap((path) => {
    const file = program.getSourceFile(path)
    const [first] = [...program.getSyntacticDiagnostics(file), ...program.getSemanticDiagnostics(file)]
    return first ? `${path}: ${ts.flattenDiagnosticMessageText(first.messageText, '\n').slice(0, 400)}` : []
  })
}

test('the types of random schemas are true, and hostile names compile', { timeout: 600_000 }, async () => {
  const programs = { ...CLIENT_PROGRAMS }
  for (const [name, library] of Object.entries(LIBRARIES)) {
    for (let seed = 0; seed < Math.min(trialsOr(110), 2000); seed++) {
      programs[`${name}-request-${seed}.ts`] = await requestProgram(library, seed)
      programs[`${name}-response-${seed}.ts`] = await responseProgram(library, seed)
    }
  }
  expect(errorsIn(programs)).toEqual([])
})
