import { existsSync, readdirSync, readFileSync } from 'node:fs'
import { dirname, join } from 'node:path'
import { fileURLToPath } from 'node:url'
import ts from 'typescript'
import { beforeAll, expect, test } from 'vitest'

const root = fileURLToPath(new URL('../..', import.meta.url))
const pages = ['README.md', ...readdirSync(join(root, 'docs')).map((name) => `docs/${name}`)]
const textOf = (page: string) => readFileSync(join(root, page), 'utf8')

/** A page's samples form one module. All else is blanked, so that an error has the page's own line number. */
function moduleOf(page: string) {
  let isCode = false
  const lines = textOf(page)
    .split('\n')
    .map((line) => {
      if (!line.startsWith('```')) return isCode ? line : ''
      isCode = line === '```ts'
      return ''
    })
  return lines.join('\n')
}

const withSamples = pages.filter((page) => moduleOf(page).trim())
const fileOf = (page: string) => join(root, `${page}.mts`)
let program: ts.Program

beforeAll(() => {
  const { config } = ts.readConfigFile(join(root, 'tsconfig.json'), ts.sys.readFile)
  const options = { ...ts.parseJsonConfigFileContent(config, ts.sys, root).options, noUnusedLocals: false }
  const modules = new Map(withSamples.map((page) => [fileOf(page), moduleOf(page)]))
  const host = ts.createCompilerHost(options)
  host.readFile = (path) => modules.get(path) ?? ts.sys.readFile(path)
  program = ts.createProgram([...modules.keys()], options, host)
})

test.each(withSamples)('the code in %s compiles', { timeout: 120_000 }, (page) => {
  const file = program.getSourceFile(fileOf(page))
  const errors = [...program.getSyntacticDiagnostics(file), ...program.getSemanticDiagnostics(file)].map(
    ({ start, messageText }) =>
      `line ${file.getLineAndCharacterOfPosition(start).line + 1}: ${ts.flattenDiagnosticMessageText(messageText, '\n')}`,
  )
  expect(errors).toEqual([])
})

test.each(pages)('the links in %s lead somewhere', (page) => {
  const anchorsOf = (path: string) =>
    [...textOf(path).matchAll(/^#+ (.*)/gm)].map(([, title]) =>
      title
        .toLowerCase()
        .replace(/[^\w -]/g, '')
        .replaceAll(' ', '-'),
    )
  const broken = [...textOf(page).matchAll(/\]\((?!http)([\w./-]*)(?:#([\w-]+))?\)/g)].filter(([, path, anchor]) => {
    const target = path ? join(dirname(page), path) : page
    return !existsSync(join(root, target)) || (anchor && !anchorsOf(target).includes(anchor))
  })
  expect(broken.map(([link]) => link)).toEqual([])
})
