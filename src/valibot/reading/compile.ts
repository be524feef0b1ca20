import { getDefault, getGlobalConfig } from 'valibot'
import { remember } from '../../decoding/memo.js'
import type { Rules } from '../../decoding/wire/options.js'
import { decodingBuilders } from '../../decoding/wire/shortcuts/builders.js'
import { DOUBT, type Shortcut } from '../../decoding/wire/shortcuts/shortcut.js'
import { chain } from '../../eventually.js'
import type { Compiled, Model } from '../../schema/library.js'
import type { Shape } from '../../schema/shape.js'
import type { AnySchema } from '../../schema/types.js'
import { coreOf, inspect, isWrapper, type Reader, type Run, type Schema } from '../schema.js'
import { traitsOf } from '../traits.js'
import { TYPES } from '../types.js'
import { isBare } from './bare.js'
import type { Compiler } from './compiler.js'
import { decodingRun, intersectRun, opaqueRun } from './containers.js'
import { judgedRun } from './judged.js'
import { lazyRun } from './lazy.js'
import { pipeRun, wrapperRun } from './pipes.js'
import { checkValibot } from './refusing.js'
import { shortcutFinder } from './shortcut.js'
import { unionRun } from './unions.js'
import { type Aborting, unbudgeted, Validation } from './validation.js'
import { variantRun } from './variants.js'

function runOf(schema: Schema, shape: Shape, compiler: Compiler): Run {
  if (shape.kind === 'any' && !shape.forgiving) return opaqueRun(schema, shape, compiler)
  if (shape.kind === 'any' || !isBare(schema)) return judgedRun(schema, shape, compiler)
  if (schema.pipe) return pipeRun(schema, shape, compiler)
  if (isWrapper(schema)) return wrapperRun(schema, shape, compiler)
  if (shape.kind === 'lazy') return lazyRun(schema, shape, compiler)
  if (shape.kind === 'intersection') return intersectRun(schema, shape, compiler)
  if (shape.kind === 'union') return (shape.isTagged ? variantRun : unionRun)(schema, shape, compiler)
  return decodingRun(schema, shape, compiler)
}

/** A default is the developer's value, so it goes to the schema as it is, past the wire's rules. */
class Default {
  readonly value: unknown

  constructor(value: unknown) {
    this.value = value
  }
}

/** All readers have the same members, which keeps valibot's loops fast. */
function readerOf(shape: Shape, compiler: Compiler): Reader {
  const schema = shape.schema as Schema
  const { type, async, fallback } = schema
  const byDefault = (): unknown => chain(getDefault(schema as unknown as AnySchema), (value) => new Default(value))
  let shortcut: Shortcut | undefined
  let run: Run | undefined

  const start: Run = (dataset, validation) => {
    const { value } = dataset
    if (value instanceof Default) return schema['~run']({ value: value.value }, unbudgeted(validation))
    if (!run) shortcut = compiler.shortcut(shape)
    const output = shortcut ? shortcut.read(value) : DOUBT
    run ??= runOf(schema, shape, compiler)
    return output === DOUBT ? run(dataset, validation) : { typed: true, value: output }
  }
  const hasDefault = schema.default !== undefined
  return { kind: 'schema', type, async, default: hasDefault ? byDefault : undefined, fallback, '~run': start }
}

function compilerOf(rules: Rules, plain?: Compiler): Compiler {
  const readers = new WeakMap<Shape, Reader>()
  const finder = plain && shortcutFinder(decodingBuilders(rules))
  const compiler: Compiler = {
    rules,
    reader: (shape) => remember(readers, shape, () => readerOf(shape, compiler)),
    run: (schema, shape) => runOf(schema, shape, compiler),
    shortcut: (shape) => finder?.shortcut(shape),
    get plain() {
      return plain ?? compiler
    },
  }
  return compiler
}

/** Reads the global config of the copy of valibot that made a schema, which need not be ours. */
function configReader({ type, reference }: Schema): () => Aborting {
  try {
    const spy = TYPES[type] && Object.assign(reference([], []), { '~run': (_: unknown, config: unknown) => config })
    if (spy) return () => spy['~standard'].validate(undefined) as Aborting
  } catch {
    // A schema of the user's own may be made from anything.
  }
  return getGlobalConfig
}

function compile(schema: Schema, rules: Rules, isFast = true): Compiled {
  const shape = traitsOf(schema)
  const compiler = isFast ? compilerOf(rules, compilerOf(rules)) : compilerOf(rules)
  let run: Run | undefined
  let readConfig: (() => Aborting) | undefined
  return {
    shortcut: compiler.shortcut(shape),
    run(value) {
      const validation = new Validation((readConfig ??= configReader(schema))())
      // valibot leaves the absence of an exactly optional value to the object around it, and here there is none.
      if (value === undefined && schema.type === 'exact_optional') {
        return chain<unknown, ReturnType<Run>>(getDefault(schema as unknown as AnySchema), (given) =>
          given === undefined ? { value } : schema['~run']({ value: given }, validation),
        ) as ReturnType<Run>
      }
      return (run ??= runOf(schema, shape, compiler))({ value }, validation)
    },
  }
}

/** valibot's own messages repeat the value. */
const QUIET = { message: '' } as Validation

/** The model of one of valibot's schemas, or the one that a handle carries. It throws for anything else. */
export function modelOf(given: unknown, label?: string): Model {
  checkValibot()
  const schema = inspect(given, label)
  return (
    schema['~model'] ?? {
      schema: given as AnySchema,
      get shape() {
        return traitsOf(schema)
      },
      compile: (rules, isFast) => compile(schema, rules, isFast),
      run: (value) => schema['~run']({ value }, QUIET),
      shortcut: (build) => shortcutFinder(build).shortcut(traitsOf(schema)),
      nameOf: (shape) => `v.${coreOf(shape.schema as Schema).type}()`,
    }
  )
}
