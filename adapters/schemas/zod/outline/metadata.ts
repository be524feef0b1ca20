// What `.meta()`, `.describe()` and the `.openapi()` of @hono/zod-openapi say about a schema.

import { remember } from '../../../../src/decoding/memo.js'
import { type Metadata, metadata, type PipeStep } from '../../../../src/schema/outline/steps.js'
import type { Def, Node } from '../nodes/node.js'
import { metaOf } from '../nodes/questions.js'
import { openApiOf } from './zod-openapi.js'

const firstNamed = /* @__PURE__ */ new WeakMap<Def, Map<unknown, Node>>()

/** The schema that this one was copied from. `.openapi()` leaves no link, but its copy keeps the name and the `def`. */
export function originalOf(node: Node): Node | undefined {
  const { parent, def } = node._zod
  const { id } = openApiOf(node)
  if (parent || id === undefined) return parent
  const first = remember(
    remember(firstNamed, def, () => new Map()),
    id,
    () => node,
  )
  return first === node ? undefined : first
}

function differing(own: Metadata, base: Metadata): [string, unknown][] {
  return Object.entries(own).filter(([name, value]) => value !== base[name])
}

/** What a schema's metadata says that the metadata of its original does not. */
export function metadataSteps(node: Node, original: Node | undefined): PipeStep[] {
  // `.openapi()` also has its words copied to a wrapper or a pipe around the schema.
  const { innerType, in: first } = node._zod.def
  const base = original ?? innerType ?? first
  const inherited = base ? { ...metaOf(base), ...openApiOf(base) } : {}
  const { example, ...extended } = Object.fromEntries(differing(openApiOf(node), inherited))
  const own = {
    ...(example === undefined ? {} : { examples: [example] }),
    ...Object.fromEntries(differing(metaOf(node), original ? metaOf(original) : {})),
    ...extended,
  }
  return Object.keys(own).length ? [metadata(own)] : []
}
