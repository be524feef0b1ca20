import type { ProblemFormat } from '../../binding/declaration.js'
import type { Spec } from '../../binding/extractor.js'
import type { HtmlOptions } from '../../decoding/wire/options.js'
import type { JsonOptions } from '../../extractors/bodies/json.js'
import type { MatrixOptions } from '../../extractors/parameters/matrix.js'
import type { Entries } from '../../responses/entries.js'
import type { Outline } from '../../schema/outline/outline.js'
import { parameterName } from '../../sources/route.js'
import { percentDecode } from '../../sources/syntax.js'
import { outlineFor } from '../given-schemas.js'
import type { Endpoint } from './endpoint.js'
import type { RouteSteps } from './patterns.js'

/** The members of every kind of extractor and declaration in one view. Which of them exist follows from `kind`. */
interface ExtractorView {
  readonly kind: string
  readonly spec?: Spec
  readonly name?: string
  readonly schema?: object
  readonly options?: MatrixOptions & JsonOptions & HtmlOptions
  readonly key?: object
  /** All that it answers with by itself. Without this, its kind says. */
  readonly statuses?: readonly number[]
  readonly isApiKey?: boolean
  readonly security?: { readonly id?: string; readonly [member: string]: unknown } | undefined
  /** What a guard requires of the credentials. */
  readonly scopes?: readonly string[]
  readonly entries?: Entries
  readonly byMethod?: Readonly<Record<'query' | 'form' | 'json', ExtractorView>>
}

/** What an extractor inherits from all that is around it. */
interface Setting {
  /** The endpoint's, in lower case. */
  readonly method: string
  /** The pattern that its path parameters are named in. */
  readonly steps: RouteSteps
  /** The `onProblem` filters around it, outermost first. */
  readonly formats: readonly ProblemFormat[]
  /** Inside `maybe`, `attempt` or `firstOf`, so a client may leave it out. */
  readonly isOptional: boolean
  /** Inside `attempt`, so its problems go to the handler and not to the client. */
  readonly isAttempted: boolean
  /** Inside a filter, guard or provider, which responds only to stop a request. */
  readonly isBeforeHandler: boolean
}

/** One extractor, filter or handler that a request to an endpoint meets. */
export interface Input extends Omit<ExtractorView, 'schema'>, Setting {
  /** The very object that was declared. Keys are told apart by it. */
  readonly identity: object
  readonly schema: Outline
  readonly options: NonNullable<ExtractorView['options']>
  /** The extractors that it is made of. */
  readonly members: readonly Input[]
}

export const hasBody = (method: string): boolean => method !== 'get' && method !== 'head'

function membersOf({ byMethod, spec = {} }: ExtractorView, method: string): ExtractorView[] {
  if (!byMethod) return Object.values(spec)
  return hasBody(method) ? [byMethod.form, byMethod.json] : [byMethod.query]
}

function inputOf(declared: ExtractorView, setting: Setting): Input {
  const { kind, schema, options = {} } = declared
  const inner = {
    ...setting,
    isOptional: setting.isOptional || ['maybe', 'attempt', 'firstOf'].includes(kind),
    isAttempted: setting.isAttempted || kind === 'attempt',
    isBeforeHandler: setting.isBeforeHandler || ['filter', 'guard', 'provide'].includes(kind),
  }
  const members = membersOf(declared, setting.method).map((member) => inputOf(member, inner))
  return {
    ...declared,
    ...setting,
    identity: declared,
    schema: (schema && outlineFor(schema, `${kind}()`)) as Outline,
    options,
    members,
  }
}

/** An endpoint's filters, middleware and handler, in the order that they run. Their members are their specs. */
export function inputsOf({ method, stages }: Endpoint): Input[] {
  let formats: readonly ProblemFormat[] = []
  return stages.flatMap(({ steps, declarations }) =>
    declarations.map((declaration) => {
      if (declaration.problems) formats = [...formats, declaration.problems]
      const setting = { method, steps, formats, isOptional: false, isAttempted: false, isBeforeHandler: false }
      return inputOf(declaration, setting)
    }),
  )
}

/** Every input, each before those that it is made of. */
export function flatten(inputs: readonly Input[]): Input[] {
  return inputs.flatMap((input) => [input, ...flatten(input.members)])
}

/** The index of the step that a matrix extractor reads, or -1. */
export function segmentIndex({ options: { segment }, steps: own }: Input, steps: RouteSteps): number {
  if (segment === undefined) return Math.max(0, steps.length - (steps.at(-1) === '' ? 2 : 1))
  if (segment.startsWith(':')) return own.findIndex((step) => parameterName(step) === segment.slice(1))
  return steps.findIndex((step) => percentDecode(step) === segment)
}
