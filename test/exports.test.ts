import { readFileSync } from 'node:fs'
import { fileURLToPath } from 'node:url'
import ts from 'typescript'
import { expect, test } from 'vitest'

const SERVER = { values: 'clientAddress serve', types: 'ClientAddress ClientAddressOptions ServeOptions Server' }

/** Every name here is supported for good. Add to it with care, and take nothing away. */
const EXPORTS = {
  '.': {
    values: `around basic bean bearer bytes cookie dataTables extract fields filter form guard handler header json key
      matrix onProblem override pageLinks parts path pool problem provide query request secret selector singleton sort
      text toResponse`,
    types: `AnySchema BasicCredentials BodyExtractor BodyOptions CredentialOptions DataTables DataTablesOptions
      DataTablesRequest DeferOptions Extractor FetchHandler Filter FormOptions InputsOf Issue JsonOptions Key
      MatrixOptions NeedsOf Outcome Page Parameter ParameterOptions Part PartsOptions Pool PoolOptions PoolStats Problem
      ProblemBody ProblemInit Provider RouteOptions Scope Secret SelectorOptions SortKey Spec Values`,
  },
  './openapi': {
    values: 'describe openapi',
    types: 'Description OpenApiDocument OpenApiOptions PlainRoute ResponseDescription',
  },
  './hono': { values: 'bind matrixPath middleware route variable', types: 'ClientInput ProblemResponse' },
  './node': { ...SERVER, values: `${SERVER.values} toNodeHandler` },
  './bun': SERVER,
  './deno': SERVER,
  './edge': { values: 'clientAddress env worker', types: 'ClientAddress ClientAddressOptions ModuleWorker' },
  './redis': { values: 'redisPool', types: 'RedisClient RedisPool RedisPoolOptions' },
  './ambient': { values: 'ambient current', types: '' },
}

const pathOf = (relative: string) => fileURLToPath(new URL(`../${relative}`, import.meta.url))
const { './package.json': _, ...entries } = JSON.parse(readFileSync(pathOf('package.json'), 'utf8')).exports
const program = ts.createProgram(
  Object.values(entries).map(({ types }) => pathOf(types)),
  { module: ts.ModuleKind.NodeNext },
)
const checker = program.getTypeChecker()
const words = (text: string) => text.match(/\w+/g) ?? []

test('the entry points are those that are pinned', () => {
  expect(Object.keys(entries)).toEqual(Object.keys(EXPORTS))
})

test.each(Object.entries(EXPORTS))(
  'the built %s exports what is pinned, each with a doc comment',
  async (entry, pinned) => {
    const module = checker.getSymbolAtLocation(program.getSourceFile(pathOf(entries[entry].types)))
    const symbols = checker.getExportsOfModule(module)
    const isDocumented = (symbol) => symbol.getDocumentationComment(checker).length > 0
    const resolve = (symbol) => (symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol)

    expect(Object.keys(await import(pathOf(entries[entry].default))).sort()).toEqual(words(pinned.values))
    expect(symbols.map(({ name }) => name).sort()).toEqual([...words(pinned.types), ...words(pinned.values)])
    expect(symbols.filter((symbol) => !isDocumented(resolve(symbol))).map(({ name }) => name)).toEqual([])
  },
)
