import { decoderOf } from '../../../../src/decoding/wire/decoder.js'
import type { Entries } from '../../../../src/decoding/wire/objects/decoder.js'
import type { Rules } from '../../../../src/decoding/wire/options.js'
import { asSent, plainData } from '../../../../src/decoding/wire/plain-data.js'
import { Refusal } from '../../../../src/decoding/wire/refusal.js'
import { someShape } from '../../../../src/decoding/wire/walk.js'
import { chain } from '../../../../src/eventually.js'
import { Field } from '../../../../src/sources/field.js'
import type { Def, Node, Payload } from '../nodes/node.js'
import { copyOf } from '../nodes/questions.js'
import { objectShape, othersOf, shapeOf } from '../nodes/shapes.js'
import { budgeted, budgetedKey, halt, isSpent } from './budget.js'
import type { Compiler } from './compiler.js'
import { type Frame, type Read, within } from './context.js'
import { once } from './once.js'
import { refusalIssue, refuse, showAsSent } from './refusing.js'
import { childOf, twinRead } from './twin.js'

function childrenOf(def: Def, { reader, plain }: Compiler): Partial<Def> {
  const child = (node: Node): Node => childOf(node, budgeted(reader(node)))
  switch (def.type) {
    case 'array':
      return { element: child(def.element) }
    case 'set':
      return { valueType: child(def.valueType) }
    case 'tuple':
      return { items: def.items.map(child), rest: def.rest && child(def.rest) }
    case 'record':
      return { keyType: childOf(def.keyType, budgetedKey(plain.reader(def.keyType))), valueType: child(def.valueType) }
    default: {
      const shape = {
        ...def.shape,
        ...Object.fromEntries(Object.entries(def.shape).map(([key, entry]) => [key, child(entry)])),
      }
      return { shape, catchall: def.catchall && typeof othersOf(def) === 'object' ? child(def.catchall) : def.catchall }
    }
  }
}

/** A loose record copies the values of the keys that it does not take, and no schema decodes them. */
function settleCopies(node: Node, { value, issues }: Payload, rules: Rules): void {
  const record = value as Entries
  for (const [key, entry] of Object.entries(record)) {
    if (!(entry instanceof Field)) continue
    const copy = plainData(entry, rules)
    record[key] = copy instanceof Refusal ? asSent(entry, rules) : copy
    if (copy instanceof Refusal) issues.push({ ...refusalIssue(node, record[key], copy), path: [key] })
  }
}

/**
 * zod refuses a list that is too long before it reads the items. In text they come first: two fields may be one
 * item of a set, and a bad item gets its own issue.
 */
function itemsFirst(node: Node, children: Partial<Def>, parse: Read): Read {
  const unlimited = copyOf(node, { ...children, checks: [] })._zod
  return (payload, context) => (context.isText ? unlimited.parse(payload, context) : parse(payload, context))
}

/** For a list or an object: decodes one level, and hands that to zod. */
export function containerRead(node: Node, compiler: Compiler): Read {
  const { def } = node._zod
  const { rules } = compiler
  const shape = def.type === 'object' ? objectShape(node) : shapeOf(node)
  const decode = rules && decoderOf(shape, rules)
  const children = childrenOf(def, compiler)

  const decoding =
    (parse: Read): Read =>
    (payload, context) => {
      const sent = payload.value
      const input = decode && !(sent instanceof Refusal) ? decode(sent) : sent
      if (rules && input instanceof Refusal) return refuse(node, payload, input, rules)
      payload.value = input
      const frame: Frame = { input, payload, spent: 0 }
      return chain(within(frame, parse, context), (result) => {
        if (isSpent(frame)) halt(result)
        if (!rules || input === sent) return result
        if (def.mode === 'loose') settleCopies(node, result, rules)
        return showAsSent(result, input, sent, rules)
      })
    }

  const mayRecur = someShape(shape, ({ kind }) => kind === 'lazy')
  return twinRead(node, children, (parse) => {
    const read = decoding(
      rules && shape.kind === 'list' && def.checks?.length ? itemsFirst(node, children, parse) : parse,
    )
    return mayRecur ? once(read) : read
  })
}
