import { type Decoder, decoderOf } from '../../../../src/decoding/wire/decoder.js'
import type { Rules } from '../../../../src/decoding/wire/options.js'
import { mismatch, Refusal } from '../../../../src/decoding/wire/refusal.js'
import { chain } from '../../../../src/eventually.js'
import { type Shape, shape as shapeWith } from '../../../../src/schema/shape.js'
import { Field } from '../../../../src/sources/field.js'
import { LITERAL } from '../../../../src/sources/syntax.js'
import type { Node } from '../nodes/node.js'
import { runOf } from '../nodes/questions.js'
import { shapeOf } from '../nodes/shapes.js'
import type { Compiler, Rivals } from './compiler.js'
import type { Context, Read } from './context.js'
import { refuse } from './refusing.js'
import { twinRead } from './twin.js'

export const leafShape = (node: Node, rivals: Rivals): Shape =>
  rivals ? { ...shapeOf(node), ...{ rivals } } : shapeOf(node)

function decodingRead(
  node: Node,
  decode: (input: unknown, context: Context) => unknown,
  run: Read,
  rules: Rules,
): Read {
  return (payload, context) => {
    const value = payload.value instanceof Refusal ? payload.value : decode(payload.value, context)
    if (value instanceof Refusal) return refuse(node, payload, value, rules)
    payload.value = value
    return run(payload, context)
  }
}

/** `z.coerce` adds nothing to text. In JSON our rules read what they can, and zod coerces the rest. */
function coercing(decode: Decoder): (input: unknown, context: Context) => unknown {
  return (input, { isText }) => {
    if (input instanceof Field) return decode(input)
    if (isText && (input === undefined || input === null)) return mismatch()
    const value = decode(typeof input === 'string' ? new Field(LITERAL, [input]) : input)
    const isRounded = typeof input === 'number' && Math.abs(input) > Number.MAX_SAFE_INTEGER
    return value instanceof Refusal && !isRounded ? input : value
  }
}

/** zod mini refuses a promise from a transform unless the whole run is asynchronous, so it gets one in a box. */
function transformRead(node: Node): Read {
  const { transform } = node._zod.def
  return twinRead(
    node,
    { transform: (value, payload) => [transform?.(value, payload)] },
    (parse) => (payload, context) =>
      chain(parse(payload, context), (result) =>
        chain((result.value as unknown[])[0], (value) => Object.assign(result, { value })),
      ),
  )
}

/** For a schema with no children. */
export function leafRead(node: Node, { rules }: Compiler, rivals: Rivals): Read {
  const { type, coerce } = node._zod.def
  const run = type === 'transform' ? transformRead(node) : runOf(node)
  if (!rules) return run
  const decode = decoderOf(leafShape(node, rivals), rules)
  return decodingRead(node, coerce ? coercing(decode) : decode, run, rules)
}

/** `z.stringbool()` judges the text by its own words. A bare flag or an unticked checkbox becomes one of them. */
export function stringboolRead(node: Node, { rules }: Compiler): Read {
  const { reverseTransform: wordFor = String } = node._zod.def
  const run = runOf(node)
  const worded: Read = (payload, context) => {
    if (context.isText && typeof payload.value === 'boolean') payload.value = wordFor(payload.value)
    return run(payload, context)
  }
  if (!rules) return worded
  return decodingRead(
    node,
    decoderOf(shapeWith(node, { kind: 'string', flag: true, commaless: true }), rules),
    worded,
    rules,
  )
}
