import { pipe, pipeAsync } from 'valibot'
import type { Compiler, Medium } from './compiler.js'
import { lazyReader } from './lazy.js'
import { leafReader } from './leaves.js'
import { listReader, tupleReader } from './lists.js'
import { objectReader } from './objects.js'
import type { DecodeOptions } from './options.js'
import { coreOf, isWrapper, type Reader, rebuild, type Schema } from './schema.js'
import { isListType, isObjectType } from './traits.js'
import { intersectReader, unionReader, variantReader } from './unions.js'
import { restoreWrappers } from './wrappers.js'

type ContainerReader = (schema: Schema, compiler: Compiler, name: string | undefined) => Reader

const BY_TYPE: Record<string, ContainerReader> = {
  array: listReader,
  set: listReader,
  union: unionReader,
  variant: variantReader,
  intersect: intersectReader,
  lazy: lazyReader,
}

function containerReaderOf({ type }: Schema): ContainerReader | undefined {
  return BY_TYPE[type] ?? (isListType(type) ? tupleReader : isObjectType(type) ? objectReader : undefined)
}

function build(schema: Schema, compiler: Compiler, name: string | undefined): Reader {
  const containerReader = containerReaderOf(coreOf(schema))
  if (!containerReader) return leafReader(schema, compiler, name)
  if (schema.pipe) {
    const [first, ...steps] = schema.pipe
    const join = (schema.async ? pipeAsync : pipe) as unknown as Schema['reference']
    const piped = join(compiler.compile(first, name), ...steps)
    return restoreWrappers(schema, piped, piped)
  }
  const rebuilt = isWrapper(schema)
    ? rebuild(schema, { wrapped: compiler.compile(schema.wrapped, name) })
    : containerReader(schema, compiler, name)
  return restoreWrappers(schema, rebuild(schema, {}), rebuilt)
}

/** Walks a schema once, and gives one that decodes each value just before valibot validates it. */
export function compile(root: Schema, medium: Medium, options: DecodeOptions): Reader {
  const compiled = new WeakMap<Schema, Reader>()
  const compiler: Compiler = {
    ...medium,
    options,
    lazyDepth: 0,
    compile(schema, name) {
      const reader = compiled.get(schema) ?? build(schema, compiler, name)
      compiled.set(schema, reader)
      return reader
    },
  }
  const reader = compiler.compile(root)
  // What lazy schemas build from here on is built during a request, and only as far as it is used.
  compiler.lazyDepth = Number.POSITIVE_INFINITY
  return reader
}
