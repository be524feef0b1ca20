import { chainWith, type Eventually } from '../eventually.js'
import { type FailureOptions, failure } from '../problems/failure.js'
import { Problem } from '../problems/problem.js'
import type { Judgement } from '../schema/finding.js'
import type { Compiled } from '../schema/library.js'
import type { Shape } from '../schema/shape.js'
import type { TypedSchema } from '../schema/types.js'
import type { Field } from '../sources/field.js'
import { isObjectSchema, isPlainlyReadable } from '../valibot/readable.js'
import { modelOf } from '../valibot/reading/compile.js'
import { checkKeys } from './wire/expansion.js'
import { entryFinder } from './wire/objects/entries.js'
import type { Rules } from './wire/options.js'
import { zoneResolver } from './wire/scalars/zones.js'
import { sentTest } from './wire/sent.js'
import { DOUBT } from './wire/shortcuts/shortcut.js'
import { someShape } from './wire/walk.js'
import { type Place, report } from './words/report.js'

export { modelOf }

/** Gives the schema's output, or a `Problem`. */
export type Validator<Input> = (input: Input) => Eventually<unknown>

/** What one extractor reads from. */
export interface Medium {
  /** The function that was called, and the name that it was given. They name the extractor in an error. */
  readonly source: string
  readonly name?: string | undefined
  readonly files: boolean
}

type Options = Rules & FailureOptions

/** What the wire's rules know of a schema. */
export const shapeOf = (schema: TypedSchema): Shape => modelOf(schema).shape

export const compile = (schema: TypedSchema, rules: Rules): Compiled => modelOf(schema).compile(rules)

const labelOf = ({ source, name }: Medium): string => `${source}(${name ? `'${name}'` : ''})`

/** Throws for a mistake in a declaration. All other work waits for the first request. */
export function checkSchema(schema: TypedSchema, medium: Medium, { zone }: Options): void {
  if (zone !== undefined) zoneResolver(zone)
  if (isPlainlyReadable(schema)) return
  const label = labelOf(medium)
  const { shape: root, nameOf } = modelOf(schema, label)
  someShape(root, (shape, name) => {
    if (shape.kind !== 'unreadable' && (medium.files || shape.kind !== 'file')) return false
    const entry = name === undefined ? '' : ` for "${name}"`
    throw new TypeError(`${label} cannot read ${nameOf(shape)}${entry}: its source has no such value.`)
  })
}

/** The same for a source of text, where a schema with no name must be a bean. */
export function checkFields(schema: TypedSchema, medium: Medium, options: Options): void {
  checkSchema(schema, medium, options)
  if (medium.name === undefined && !isObjectSchema(schema) && !shapeOf(schema).keyed) {
    throw new TypeError(`${labelOf(medium)} needs a name, or an object schema whose entries are the parameters.`)
  }
}

/** The function of a `convert` has returned a problem. */
const isRefusal = ({ input }: { readonly input?: unknown }): boolean => input instanceof Problem

/** Compiles a schema. `find` picks its input from what a source gives. */
export function validator<Given>(
  schema: TypedSchema,
  place: Place,
  options: Options,
  find?: (given: Given) => unknown,
): Validator<Given> {
  const { shortcut, run } = compile(schema, options)
  const explained = ({ value, issues }: Judgement, input: unknown): unknown =>
    issues ? (issues.find(isRefusal)?.input ?? failure(report(issues, place, input), options)) : value

  return (given) => {
    const input = find ? find(given) : given
    const output = shortcut ? shortcut.read(input) : DOUBT
    return output === DOUBT ? chainWith(run(input, place.isJson), explained, input) : output
  }
}

/** An optional bean is absent when none of its entries is given. */
function beanFinder(shape: Shape, rules: Rules): (root: Field) => unknown {
  const isSent = shape.optional && sentTest(shape, undefined, rules)
  // A getter that takes its input is shown every parameter, so all of them are held to the limits.
  const readsAll = shape.open && someShape(shape, ({ opaque }) => opaque)
  return (root) => (readsAll && checkKeys(root, rules, shape)) || (!isSent || isSent(root) ? root : undefined)
}

/** Validates one named parameter of a text source or, with no name, a bean of them. */
export function fieldValidator(schema: TypedSchema, place: Place, options: Options): Validator<Field> {
  const shape = shapeOf(schema)
  const find = place.name === undefined ? beanFinder(shape, options) : entryFinder(place.name, shape, options)
  return validator(schema, place, options, find)
}
