import { decoderOf } from '../../../../src/decoding/wire/decoder.js'
import { type Entries, isEntries } from '../../../../src/decoding/wire/objects/decoder.js'
import type { Rules } from '../../../../src/decoding/wire/options.js'
import { asSent } from '../../../../src/decoding/wire/plain-data.js'
import { mismatch, Refusal } from '../../../../src/decoding/wire/refusal.js'
import { chain, chainWith, type Eventually } from '../../../../src/eventually.js'
import { type ShapeOf, shape } from '../../../../src/schema/shape.js'
import { Field } from '../../../../src/sources/field.js'
import type { Node, Payload } from '../nodes/node.js'
import { choiceShape, shapeOf } from '../nodes/shapes.js'
import { trimmed, weightOf } from './budget.js'
import type { Compiler } from './compiler.js'
import { type Frame, type Read, within } from './context.js'
import { refuse, showAsSent } from './refusing.js'
import { childOf, twinRead } from './twin.js'

/** Where the field stands in the object of its decoded tag, from which zod picks an option. */
const FIELD = Symbol()

function memberRead(read: Read): Read {
  return (payload, context) => {
    const frame = context.frame as Frame
    payload.value = (frame.input as { [FIELD]?: Field } | null | undefined)?.[FIELD] ?? payload.value
    const result = chainWith(read(payload, context), trimmed, context)
    frame.results?.push(result)
    return result
  }
}

/** zod keeps only the words of its members' issues. To find the member that was meant, we need them whole. */
function withMembers(result: Payload, results: Eventually<Payload>[]): Eventually<Payload> {
  const issue = result.issues.at(-1)
  if (!issue?.errors?.length || issue.members) return result
  const settled = results.some((each) => each instanceof Promise) ? Promise.all(results) : (results as Payload[])
  return chain(settled, (members) => {
    issue.members = members
    issue.weight = weightOf(members.flatMap(({ issues }) => issues))
    return result
  })
}

/** Tries the members as zod does, each decoding the same input in its own way. */
function trying(parse: Read): Read {
  return (payload, context) => {
    const results: Eventually<Payload>[] = []
    const frame: Frame = { input: payload.value, payload, spent: 0, results }
    return chainWith(within(frame, parse, context), withMembers, results)
  }
}

/** Decodes the tag of a discriminated union first, because zod looks at that before any option runs. */
function tagging(node: Node, key: string, read: Read, rules: Rules): Read {
  const tagShape = choiceShape(node, node._zod.propValues?.[key])
  const findTag = decoderOf(
    shape(node, { kind: 'object', entries: () => [[key, tagShape]], others: () => 'drop' }),
    rules,
  )
  const decodeTag = decoderOf(tagShape, rules)

  return (payload, context) => {
    const field = payload.value
    if (field instanceof Refusal) return refuse(node, payload, field, rules)
    if (!(field instanceof Field)) return read(payload, context)
    const found = findTag(field)
    if (!isEntries(found)) return refuse(node, payload, found instanceof Refusal ? found : mismatch(), rules)
    const tag = found[key] instanceof Field ? decodeTag(found[key]) : found[key]
    const tagged: Entries = { [key]: asSent(tag, rules), [FIELD]: field }
    payload.value = tagged
    return chain(read(payload, context), (result) => {
      const issue = result.issues.find(({ input }) => input === tagged)
      if (issue?.path && tag instanceof Refusal) issue.refusal = tag
      return showAsSent(result, tagged, field, rules)
    })
  }
}

export function unionRead(node: Node, { reader, rules }: Compiler): Read {
  const { options, discriminator } = node._zod.def
  const { members } = shapeOf(node) as ShapeOf<'union'>
  const rivals = members.find((member) => member.kind === 'choice')?.rivals
  const children = options.map((option, at) =>
    childOf(option, memberRead(reader(option, members[at]?.kind === 'choice' ? rivals : undefined))),
  )
  return twinRead(node, { options: children }, (parse) => {
    const read = trying(parse)
    if (!rules) return read
    if (discriminator !== undefined) return tagging(node, discriminator, read, rules)
    return (payload, context) => {
      const input = payload.value
      return chain(read(payload, context), (result) => showAsSent(result, input, input, rules))
    }
  })
}
