export { extract } from './binding/extract.js'
export type { Extractor, Spec } from './binding/extractor.js'
export { handler } from './binding/handler.js'
export type { RouteOptions } from './binding/routing.js'
export type {
  Answer,
  Awaitable,
  FetchHandler,
  Filter,
  InputsOf,
  NeedsOf,
  Provided,
  Satisfied,
  SetsOf,
  Unwrapped,
  Values,
} from './binding/types.js'
export type { Part } from './body/multipart/part-stream.js'
export { around } from './context/around.js'
export { type FilterExtractor, filter, guard } from './context/filter.js'
export { type Key, key } from './context/key.js'
export type { Cleanup, Outcome } from './context/lifetime/cleanup.js'
export type { Scope } from './context/lifetime/scope.js'
export type { DeferOptions } from './context/lifetime/store.js'
export { messages } from './context/messages.js'
export { type OnProblemOptions, onProblem, type ProblemFilter } from './context/on-problem.js'
export { override } from './context/override.js'
export { type Pool, pool } from './context/pool.js'
export type { PoolOptions, PoolStats } from './context/pools/terms.js'
export { type Provider, provide } from './context/provide.js'
export { type Singleton, singleton } from './context/singleton.js'
export { transaction } from './context/transaction.js'
export { bean } from './extractors/bean.js'
export { body } from './extractors/bodies/body.js'
export type { BodyExtractor, BodyOptions } from './extractors/bodies/body-reader.js'
export { type FormOptions, form } from './extractors/bodies/form.js'
export { type JsonOptions, json } from './extractors/bodies/json.js'
export { type JsonLinesOptions, jsonLines } from './extractors/bodies/json-lines.js'
export { type PartsOptions, parts } from './extractors/bodies/parts.js'
export { bytes, type TextOptions, text } from './extractors/bodies/raw.js'
export { type Submission, type SubmissionOptions, submission } from './extractors/bodies/submission.js'
export { attempt } from './extractors/combinators/attempt.js'
export { firstOf } from './extractors/combinators/first-of.js'
export { maybe } from './extractors/combinators/maybe.js'
export { convert } from './extractors/convert.js'
export { accepts } from './extractors/http/accepts.js'
export { type ApiKeyOptions, apiKey } from './extractors/http/api-key.js'
export type { ResourceState } from './extractors/http/conditions.js'
export { language } from './extractors/http/language.js'
export { type PreconditionCheck, type PreconditionOptions, preconditions } from './extractors/http/preconditions.js'
export { scopes } from './extractors/http/scopes.js'
export { type CursorNames, type CursorOptions, type CursorPage, cursor } from './extractors/listing/cursor.js'
export { type DataTables, type DataTablesOptions, dataTables } from './extractors/listing/data-tables.js'
export type { DataTablesRequest } from './extractors/listing/data-tables-columns.js'
export { fields } from './extractors/listing/fields.js'
export { pageLinks } from './extractors/listing/page-links.js'
export { type Page, type PageNames, type SelectorOptions, selector } from './extractors/listing/selector.js'
export { type SortKey, sort } from './extractors/listing/sort.js'
export { cookie } from './extractors/parameters/cookie.js'
export {
  type BasicCredentials,
  type BearerOptions,
  basic,
  bearer,
  type CredentialOptions,
  type SecurityOptions,
} from './extractors/parameters/credentials.js'
export { header } from './extractors/parameters/header.js'
export { type MatrixOptions, matrix } from './extractors/parameters/matrix.js'
export { parameter } from './extractors/parameters/own-source.js'
export type { Parameter, ParameterOptions, ParameterSource } from './extractors/parameters/parameter.js'
export { path } from './extractors/parameters/path.js'
export { type QueryOptions, query } from './extractors/parameters/query.js'
export { request } from './extractors/request.js'
export { responses } from './extractors/responses.js'
export { type Secret, secret } from './extractors/secret.js'
export { fieldErrors } from './problems/field-errors.js'
export {
  type Issue,
  type Problem,
  type ProblemBody,
  type ProblemInit,
  problem,
  toResponse,
} from './problems/problem.js'
export type {
  DeclaredResponse,
  JsonOf,
  Respond,
  ResponseDescription,
  ResponseEntries,
  Responses,
} from './responses/types.js'
export type { AnySchema, InputOf, LibrarySchema, OutputOf, TypedSchema, ValibotSchema } from './schema/types.js'
