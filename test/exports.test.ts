import { readFileSync } from 'node:fs'
import { fileURLToPath } from 'node:url'
import ts from 'typescript'
import { expect, test } from 'vitest'

const CORE = {
  values: `accepts apiKey around attempt basic bean bearer body bytes convert cookie cursor dataTables extract
      fieldErrors fields filter firstOf form guard handler header json jsonLines key language matrix maybe
      messages onProblem override pageLinks parameter parts path pool preconditions problem provide query
      request responses scopes secret selector singleton sort submission text toResponse transaction`,
  types: `Answer AnySchema ApiKeyOptions Awaitable BasicCredentials BearerOptions BodyExtractor BodyOptions
      Cleanup CredentialOptions CursorNames CursorOptions CursorPage DataTables DataTablesOptions
      DataTablesRequest DeclaredResponse DeferOptions Extractor FetchHandler Filter FilterExtractor
      FormOptions InputOf InputsOf Issue JsonLinesOptions JsonOf JsonOptions Key LibrarySchema MatrixOptions
      NeedsOf OnProblemOptions Outcome OutputOf Page PageNames Parameter ParameterOptions ParameterSource Part
      PartsOptions Pool PoolOptions PoolStats PreconditionCheck PreconditionOptions Problem ProblemBody
      ProblemFilter ProblemInit Provided Provider QueryOptions ResourceState Respond ResponseDescription
      ResponseEntries Responses RouteOptions Satisfied Scope Secret SecurityOptions SelectorOptions SetsOf
      Singleton SortKey Spec Submission SubmissionOptions TextOptions TypedSchema Unwrapped ValibotSchema
      Values`,
}

/** Every name here is supported for good. Add to it with care, and take nothing away. */
const EXPORTS = {
  '.': CORE,
  './openapi': {
    values: 'clientSource describe openapi',
    types: `ClientOptions Components Content Description Encoding Example ExternalDocs Info JsonSchema MediaType
      OpenApiDocument OpenApiOptions Operation ParameterObject PlainRoute RequestBody ResponseDescription
      ResponseObject RoutedApp SecurityScheme Server Tag`,
  },
  './hono': {
    values: 'bind checkRoutes matrixPath middleware route variable',
    types: `ClientArguments ClientFields ClientInput ClientSources FilterMiddleware ProblemResponse RoutedApp
      SpecResponse WithProblems`,
  },
  './node': {
    values: 'clientAddress serve toNodeHandler',
    types: 'App ClientAddress ClientAddressOptions ServeOptions Server',
  },
  './bun': { values: 'clientAddress serve', types: 'App ClientAddress ClientAddressOptions ServeOptions Server' },
  './deno': { values: 'clientAddress serve', types: 'App ClientAddress ClientAddressOptions ServeOptions Server' },
  './edge': { values: 'clientAddress env worker', types: 'App ClientAddress ClientAddressOptions ModuleWorker' },
  './redis': { values: 'redisPool', types: 'RedisClient RedisPool RedisPoolOptions' },
  './ambient': { values: 'ambient current', types: '' },
  './adapter': {
    values: 'adapter context',
    types: 'AdapterOptions Complete Context Params Refusal RefusedForm Route',
  },
  './next': { values: 'action argument context page route', types: 'Action ActionOf ActionWith PageProps RouteArgs' },
  './sveltekit': { values: 'action context load route', types: '' },
  './react-router': { values: 'action context loader', types: '' },
  './astro': { values: 'context route', types: '' },
  './h3': { values: 'context route', types: '' },
  './express': { values: 'context route', types: 'RouteArgs' },
  './standard': CORE,
  './zod': { ...CORE, types: `${CORE.types} ZodParameterSource` },
  './client': {
    values: 'connector',
    types: 'Answer Call CallOptions Client Connect ConnectOptions Problem Reading Result Table Writing',
  },
}

/** These import their framework, which only the framework tests install. Their declarations are checked all the same. */
const NEED_A_HOST = ['./next', './sveltekit', './react-router', './h3']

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

    if (!NEED_A_HOST.includes(entry)) {
      expect(Object.keys(await import(pathOf(entries[entry].default))).sort()).toEqual(words(pinned.values))
    }
    expect(symbols.map(({ name }) => name).sort()).toEqual(words(`${pinned.types} ${pinned.values}`).sort())
    expect(symbols.filter((symbol) => !isDocumented(resolve(symbol))).map(({ name }) => name)).toEqual([])
  },
)
