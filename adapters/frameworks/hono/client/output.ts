// What `hc` knows of the responses that come from a spec or a filter, and not from the handler.

import type { Hono, MiddlewareHandler, TypedResponse } from 'hono'
import type { HonoBase } from 'hono/hono-base'
import type { ExtractSchema, Schema } from 'hono/types'
import type { StatusCode } from 'hono/utils/http-status'
import type { Extractor, Spec } from '../../../../src/binding/extractor.js'
import type { InputsOf } from '../../../../src/binding/types.js'
import type { ProblemBody } from '../../../../src/problems/problem.js'
import type { JsonOf } from '../../../../src/responses/types.js'
import type { ClientArguments } from './input.js'

/** The branch that `hc` sees for a problem. Each status is a branch of its own, so that testing it narrows the type. */
export type ProblemResponse<Status = 400, Body = ProblemBody> = Status extends StatusCode
  ? Response & TypedResponse<Body, Status, 'json'>
  : never

type AddedByHeader<Name extends string> = Name extends 'authorization' | 'Authorization' ? ProblemResponse<401> : never

/** The responses that some inputs add to the 400. Nothing inside `attempt` reaches the client. */
type AddedBy<Inputs> = Inputs extends { header: infer Fields }
  ? AddedByHeader<keyof NonNullable<Fields> & string>
  : Inputs extends
        | { json: unknown }
        | { form: unknown }
        | { body: unknown }
        | { table: unknown }
        | { jsonLines: unknown }
    ? ProblemResponse<413 | 415>
    : Inputs extends { response: infer Declared }
      ? Extract<Declared, Response>
      : Inputs extends { status: infer Status }
        ? ProblemResponse<Status>
        : Inputs extends { maybe: infer Inner } | { firstOf: readonly (infer Inner)[] }
          ? SpecResponse<{ inner: Extractor<unknown, string, Inner> }>
          : never

/** `text`, `bytes` and `parts` have no input that `hc` can write, so they are known by their options. */
type AddedByRaw<E> = E extends { options: infer Options }
  ? 'maxBytes' extends keyof Options
    ? ProblemResponse<413 | 415>
    : never
  : never

/** Every response that a spec can give in the handler's place, and those that it declares with `responses`. */
export type SpecResponse<S extends Spec> = ProblemResponse | AddedBy<InputsOf<S>> | AddedByRaw<S[keyof S]>

type InputsOfFilter<F> = F extends Extractor ? InputsOf<{ filter: F }> : never

type ResponseOfFilter<F> = F extends Extractor
  ? SpecResponse<{ filter: F }>
  : F extends Reshaping<infer Body, infer Statuses>
    ? ProblemResponse<Statuses[keyof Statuses], JsonOf<Body>>
    : never

/** Middleware that shows `hc` the inputs and refusals of its filters. */
export type FilterMiddleware<Filters extends readonly unknown[]> = MiddlewareHandler<
  // biome-ignore lint/suspicious/noExplicitAny: Hono's own way to say "fits every app".
  any,
  string,
  { in: ClientArguments<InputsOfFilter<Filters[number]>> },
  Response | ResponseOfFilter<Filters[number]>
>

type Reshaping<Body, Statuses> = {
  readonly '~problems'?: { readonly body: Body; readonly statuses: Statuses }
}

type Reshaped<Endpoint, Body, Statuses> = Endpoint extends { output: infer Output; status: infer Status }
  ? [Output, ProblemBody] extends [ProblemBody, Output]
    ? Omit<Endpoint, 'output' | 'status'> & {
        output: JsonOf<Body>
        status: Status extends keyof Statuses ? Statuses[Status] : Status
      }
    : Endpoint
  : never

type ReshapedPaths<Paths, Body, Statuses> = {
  [Path in keyof Paths]: { [Method in keyof Paths[Path]]: Reshaped<Paths[Path][Method], Body, Statuses> }
}

/**
 * The type of an app whose problems all pass through one `onProblem`. Hono's types do not follow `app.use`.
 *
 * @example
 * const client = hc<WithProblems<typeof app, typeof houseFormat>>('/')
 */
export type WithProblems<App, Filter extends Reshaping<unknown, unknown>> = [App, Filter] extends [
  HonoBase<infer E, infer _, infer Base>,
  Reshaping<infer Body, infer Statuses>,
]
  ? ReshapedPaths<ExtractSchema<App>, Body, Statuses> extends infer Paths extends Schema
    ? Hono<E, Paths, Base>
    : never
  : never
