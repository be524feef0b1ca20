import { remember } from '../decoding/memo.js'
import { chain, type Eventually } from '../eventually.js'
import { described, knownShapes, lazyTarget } from '../schema/describing.js'
import { ANYTHING, type Shape, shape, withRivals } from '../schema/shape.js'
import { isOmissible, type Schema, stepsOf, targetFor, untouchable } from './schema.js'
import { type Row, TYPES } from './types.js'

export function isFileSchema({ type, class: Class = File }: Schema): boolean {
  return TYPES[type]?.kind === 'file' && (Class === File || Class === Blob)
}

/** The members of a picklist, enum or literal. */
export function membersOf(schema: Schema): readonly unknown[] | undefined {
  return TYPES[schema.type]?.kind === 'choice' ? (schema.options ?? [schema.literal]) : undefined
}

/** How many schemas the getters may build anew in one run, before each getter's answer is kept. */
const MOST_BUILT = 100

/**
 * Describing a new schema for each of many values would take seconds. So past a budget, a getter that does not
 * look inside an object is asked once for each type of value.
 */
function resolved(schema: Schema, input: unknown, memo: Map<unknown, unknown>): Eventually<Shape> {
  const built = (memo.get(resolved) as number | undefined) ?? 0
  function ask(): Eventually<Shape> {
    return chain(schema.getter(input), (target) => {
      if (!knownShapes.has(target)) memo.set(resolved, built + 1)
      return traitsOf(target)
    })
  }
  if (built < MOST_BUILT) return ask()
  const answers = remember(memo, schema.getter, () => new Map<string, unknown>())
  const kept = remember(answers, input === null ? '' : typeof input, () => {
    const target = targetFor(schema, input && typeof input === 'object' ? untouchable() : input)
    return target && traitsOf(target)
  })
  return kept ?? ask()
}

function lazyShape(schema: Schema): Shape {
  let isEarly = true
  const found = targetFor(schema, undefined, (error) => (isEarly = error instanceof ReferenceError))
  const target = lazyTarget(!found && isEarly && !schema.async, () => found && traitsOf(found))
  // A getter that takes its input may give any other schema for it. `length` leaves out default and rest parameters.
  const opaque = schema.getter.length > 0 || !/^[^(]*\(\s*\)/.test(`${schema.getter}`)
  return shape(schema, { kind: 'lazy', target, opaque, resolve: (input, memo) => resolved(schema, input, memo) })
}

const stageOf = (step: Schema): Shape | never[] =>
  step.kind === 'schema' ? traitsOf(step) : step.kind === 'transformation' ? ANYTHING : []

/** What the steps of a pipe add to the traits of its first schema. */
function pipedShape(schema: Schema, first: Shape): Shape {
  const later = (): Shape[] => [...(first.later?.() ?? []), ...(schema.pipe?.slice(1).flatMap(stageOf) ?? [])]
  const piped = { ...first, schema, later }
  let isAsSent = first.kind === 'string'
  for (const { type, metadata } of stepsOf(schema)) {
    if (metadata?.format === 'password') piped.secret = true
    if (type === 'transform' || type === 'raw_transform') isAsSent = false
    if (isAsSent && type === 'uuid') piped.commaless = true
    if (isAsSent && type === 'empty') piped.blank = true
  }
  return piped
}

function describe(schema: Schema, row: Row = { kind: 'any', opaque: true }): Shape {
  if (schema.pipe) return pipedShape(schema, traitsOf(schema.pipe[0]))
  const { kind, others: fixed, ...traits } = row
  const others = (): Exclude<Row['others'], undefined> => fixed ?? traitsOf((schema.rest ?? schema.value) as Schema)
  switch (kind) {
    case 'wrapper': {
      const own = { schema, omissible: false, defaulted: schema.default !== undefined }
      return { ...traitsOf(schema.wrapped), ...own, ...traits }
    }
    case 'choice':
      return shape(schema, { kind, choices: membersOf(schema) ?? [] })
    case 'file':
      return shape(schema, { kind: isFileSchema(schema) ? kind : 'unreadable' })
    case 'list':
      return shape(schema, { kind, isSet: !!row.isSet, item: () => traitsOf((schema.item ?? schema.value) as Schema) })
    case 'tuple':
      return shape(schema, { kind, others, places: () => schema.items?.map(traitsOf) ?? [] })
    case 'object': {
      const entries = (): [string, Shape][] =>
        Object.entries(schema.entries ?? {}).map(([key, entry]) => [key, traitsOf(entry)])
      const key = schema.key ? () => traitsOf(schema.key as never) : undefined
      return shape(schema, { kind, others, entries, key })
    }
    case 'union':
    case 'intersection':
      return shape(schema, { kind, ...traits, members: withRivals(schema.options.map(traitsOf)) })
    case 'lazy':
      return lazyShape(schema)
    default:
      return shape(schema, { kind, ...traits })
  }
}

function withFallback(schema: Schema): Shape {
  const made = describe(schema, TYPES[schema.type])
  return 'fallback' in schema ? { ...made, forgiving: true, optional: true, omissible: isOmissible(schema) } : made
}

/** The shape of a schema, which carries its traits. */
export const traitsOf = (schema: Schema): Shape => described(schema, withFallback)
