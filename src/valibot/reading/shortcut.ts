// Which of valibot's schemas have a fast path, and what their wrappers and pipes add to it.

import { boolean, date, number, string } from 'valibot'
import { remember } from '../../decoding/memo.js'
import type { Builders } from '../../decoding/wire/shortcuts/builders.js'
import { SCALARS } from '../../decoding/wire/shortcuts/scalars.js'
import {
  DOUBT,
  DOUBTFUL,
  doubt,
  type FastRead,
  type Shortcut,
  type ShortEntry,
} from '../../decoding/wire/shortcuts/shortcut.js'
import { someShape } from '../../decoding/wire/walk.js'
import type { Judgement } from '../../schema/finding.js'
import type { Shape, ShapeOf } from '../../schema/shape.js'
import { isWrapper, type Schema, type Validation } from '../schema.js'
import { PURE_ACTIONS, TYPES } from '../types.js'
import { isBare } from './bare.js'

/** Finds the fast paths of schemas, each once. */
interface Finder {
  readonly build: Builders
  shortcut(shape: Shape): Shortcut | undefined
}

const QUIET = { message: '' } as Validation

/** Passes what a shortcut gave through valibot's own steps. */
function through(first: Shortcut, steps: readonly Schema[]): Shortcut | undefined {
  if (steps.some(({ message }) => typeof message === 'function')) return undefined
  if (steps.length === 0) return first
  return first.checkedBy((value) => {
    let dataset: Judgement = { typed: true, value }
    for (const step of steps) {
      dataset = step['~run'](dataset, QUIET) as Judgement
      if (dataset.issues) return DOUBT
    }
    return dataset.value
  })
}

function piped(schema: Schema, shape: Shape, finder: Finder): Shortcut | undefined {
  const [first, ...rest] = schema.pipe as [Schema, ...Schema[]]
  const steps = rest.filter(({ kind }) => kind !== 'metadata')
  const isPure = steps.every(({ kind, type }) => kind !== 'schema' && PURE_ACTIONS.has(type))
  const shortcut = isPure && shortcutOf(first, shape, finder)
  return shortcut ? through(shortcut, steps) : undefined
}

function wrapper(schema: Schema, shape: Shape, finder: Finder): Shortcut | undefined {
  const { optional = false, nullable = false } = TYPES[schema.type] ?? {}
  if (!optional && !nullable) return undefined
  const ifGiven = shortcutOf(schema.wrapped, shape, finder) ?? DOUBTFUL
  const { default: byDefault } = schema
  let ifAbsent: FastRead = byDefault === undefined ? (input) => input : () => ifGiven.read(byDefault)
  // valibot keeps such a default from the wrapped schema, which may have one of its own.
  if (byDefault === null && nullable) ifAbsent = () => null
  // A default must not be decoded, as a union's first member would do with one that is meant for a later member.
  const mayBeDecoded = byDefault !== undefined && someShape(shape, ({ kind }) => kind === 'union')
  if (schema.type === 'exact_optional' || typeof byDefault === 'function' || mayBeDecoded) ifAbsent = doubt
  return ifGiven.orAbsent((input) => (input === undefined ? optional : input === null && nullable), ifAbsent)
}

function object(schema: Schema, shape: ShapeOf<'object'>, finder: Finder): Shortcut | undefined {
  const others = shape.others()
  if (typeof others === 'object' && schema.type === 'record') {
    const key = schema.key as unknown as Schema
    const shortcut = (key.reference as unknown) === string && !key.pipe && isBare(key) && finder.shortcut(others)
    return shortcut ? finder.build.record(others, shortcut) : undefined
  }
  if (others !== 'drop') return undefined
  const entries: ShortEntry[] = []
  for (const [key, entry] of shape.entries()) {
    const shortcut = finder.shortcut(entry)
    if (!shortcut) return undefined
    const { type, default: byDefault, fallback } = entry.schema as Schema
    let ifAbsent: Shortcut | undefined = DOUBTFUL
    if (TYPES[type]?.omissible)
      ifAbsent = byDefault !== undefined ? shortcut : fallback !== undefined ? DOUBTFUL : undefined
    entries.push({ key, shape: entry, shortcut, ifAbsent })
  }
  return finder.build.object(entries)
}

/** The fast path of a schema, if it has one. */
function shortcutOf(schema: Schema, shape: Shape, finder: Finder): Shortcut | undefined {
  if (schema.async || shape.kind === 'any' || !isBare(schema)) return undefined
  if (schema.pipe) return piped(schema, shape, finder)
  if (isWrapper(schema)) return wrapper(schema, shape, finder)
  if (shape.kind === 'object') return object(schema, shape, finder)
  // If the fast path is unsure of the first member, it must not try the next: the plain path might accept the first.
  if (shape.kind === 'union') return shape.isTagged ? undefined : shape.members[0] && finder.shortcut(shape.members[0])
  if (shape.kind === 'list') {
    const item = !shape.isSet && finder.shortcut(shape.item())
    return item ? finder.build.array(shape, item) : undefined
  }
  if (!SCALARS.includes(shape.kind)) return undefined
  const scalar = finder.build.scalar(shape)
  // A schema of the user's own may call itself a string and ask for more.
  const isKnown = ([string, number, boolean, date] as unknown[]).includes(schema.reference)
  return isKnown ? scalar : (through(scalar, [schema]) ?? (schema.message ? scalar : undefined))
}

export function shortcutFinder(build: Builders): Finder {
  const found = new WeakMap<Shape, Shortcut | undefined>()
  const finder: Finder = {
    build,
    shortcut: (shape) => remember(found, shape, () => shortcutOf(shape.schema as Schema, shape, finder)),
  }
  return finder
}
