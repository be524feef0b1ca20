import { decoderOf } from '../../decoding/wire/decoder.js'
import { type Entries, unknownKey } from '../../decoding/wire/objects/decoder.js'
import { asSent, plainData } from '../../decoding/wire/plain-data.js'
import { Refusal } from '../../decoding/wire/refusal.js'
import { someShape, takesAnyKey } from '../../decoding/wire/walk.js'
import { chain } from '../../eventually.js'
import { MAX_ISSUES } from '../../limits.js'
import type { Judgement } from '../../schema/finding.js'
import type { Shape, ShapeOf } from '../../schema/shape.js'
import { Field } from '../../sources/field.js'
import { coreOf, type Reader, type Run, type Schema } from '../schema.js'
import type { Compiler } from './compiler.js'
import { decoded, judgedRun, mayHoldVariant } from './judged.js'
import { refuse, withChoices } from './refusing.js'
import { unbudgeted } from './validation.js'

/** The same schema with readers for children: valibot's containers find theirs on `this`. */
function rebuilt(schema: Schema, shape: Shape, { reader }: Compiler): Reader {
  if (shape.kind === 'list') return { ...schema, [shape.isSet ? 'value' : 'item']: reader(shape.item()) }
  if (shape.kind !== 'tuple' && shape.kind !== 'object') return withChoices(schema, shape)
  const others = shape.others()
  const rest = typeof others === 'object' ? reader(others) : undefined
  const children =
    shape.kind === 'tuple'
      ? { items: shape.places().map(reader) }
      : { entries: Object.fromEntries(shape.entries().map(([key, entry]) => [key, reader(entry)])), value: rest }
  return { ...schema, ...children, ...{ rest } }
}

/** valibot stops at a strict object's first unknown key. A problem names them all, but the user's checks see only that one. */
function withEveryUnknown(outcome: Judgement, { entries = {}, message }: Schema): Judgement {
  const first = outcome.issues?.at(-1)
  const step = first?.path?.[0]
  // What a function wrote is about the first key alone.
  if (step?.origin !== 'key' || first?.expected !== 'never' || typeof message === 'function') return outcome
  const names = Object.keys(entries)
  const unknowns = Object.keys(step.input as Entries).filter((key) => !Object.hasOwn(entries, key))
  first.unknowns = unknowns.slice(0, MAX_ISSUES).map((key) => [key, unknownKey(key, names)])
  return outcome
}

/** valibot gives an absent key the object's own message, so an object that has one must find the key absent. */
function dropMissing(entries: Entries): void {
  for (const [key, value] of Object.entries(entries)) {
    if (value instanceof Refusal && value.code === 'missing') delete entries[key]
  }
}

/** For a scalar, a list or an object: decodes one level, and hands that to the schema's own check. */
export function decodingRun(schema: Schema, shape: Shape, compiler: Compiler): Run {
  const { rules } = compiler
  const decode = decoderOf(shape, rules)
  const check = rebuilt(schema, shape, compiler)
  const isStrict = shape.kind === 'object' && shape.others() === 'refuse'
  const wordsAbsence = shape.kind === 'object' && schema.message !== undefined

  return (dataset, validation) => {
    const input = dataset.value
    const value = input instanceof Refusal ? input : decode(input)
    if (value instanceof Refusal) {
      if (value.isFirm || Array.isArray(input) || (shape.kind === 'number' && value.detail)) validation.doubts++
      return refuse(schema, shape, asSent(input, rules), value)
    }
    if (wordsAbsence && input instanceof Field) dropMissing(value as Entries)
    dataset.value = value
    const outcome = check['~run'](dataset, validation)
    return isStrict ? chain(outcome, (settled) => withEveryUnknown(settled, schema)) : outcome
  }
}

/** For `v.unknown`, `v.custom` and types that are not in the table, which run as they are on plain data. */
export function opaqueRun(schema: Schema, shape: Shape, { rules }: Compiler): Run {
  const mayAbort = !mayHoldVariant(shape)
  return ({ value: input }, validation) => {
    const value = plainData(input, rules)
    if (value instanceof Refusal) return refuse(coreOf(schema), shape, asSent(input, rules), value)
    return schema['~run']({ value }, mayAbort ? validation : unbudgeted(validation))
  }
}

/** Each member decodes for itself, unless one takes keys that another declares: the two readings would clash. */
export function intersectRun(schema: Schema, shape: ShapeOf<'intersection'>, compiler: Compiler): Run {
  if (someShape(shape, takesAnyKey)) return judgedRun(schema, shape, compiler)
  const check = { ...schema, options: shape.members.map(compiler.reader) }
  return ({ value: input }, validation) =>
    chain(check['~run']({ value: input }, validation), (outcome) =>
      // valibot leaves the input in a failure, where a partial check would look for values.
      outcome.value === input && outcome.issues
        ? chain(decoded(shape, input, compiler, validation), (value) => ({ ...outcome, value }))
        : outcome,
    )
}
