import { chain, type Eventually } from '../../../eventually.js'
import { MAX_ISSUES } from '../../../limits.js'
import { ANYTHING, type Shape, type ShapeOf } from '../../../schema/shape.js'
import { remember } from '../../memo.js'
import { ListedSet } from '../lists/decoder.js'
import type { Entries } from '../objects/decoder.js'
import type { Refusal } from '../refusal.js'

/** A place in a draft whose value does not fit its shape. What the client sent stands there. */
export interface Misfit {
  readonly path: readonly (string | number)[]
  readonly shape: Shape
  readonly value: unknown
  /** Absent where the value is simply of another type, which the schema finds out for itself. */
  readonly refusal?: Refusal
  /** Whether the schema might take the value all the same, as valibot takes a list for an object. */
  readonly mayPass?: boolean
}

export interface Draft {
  /** A JSON value that needs no decoding is the input itself. */
  readonly value: unknown
  readonly misfits: readonly Misfit[]
  /** The most values that a library visits to judge it. Each member of a union visits them again. */
  readonly work: number
  /** The keys that an object's own entries decoded. */
  readonly declared?: readonly string[]
}

export type Container = ShapeOf<'list' | 'tuple' | 'object'>

type Key = string | number

export function all(drafts: Eventually<Draft>[]): Eventually<Draft[]> {
  return drafts.some((each) => each instanceof Promise) ? Promise.all(drafts) : (drafts as Draft[])
}

interface Layout {
  readonly entries: readonly (readonly [string, Shape])[]
  readonly declared: readonly string[]
  shapeAt(key: Key): Shape
}

const layouts = /* @__PURE__ */ new WeakMap<Shape, Layout>()

function layoutOf(shape: Container): Layout {
  const entries = shape.kind === 'object' ? shape.entries() : []
  const named = new Map<Key, Shape>(shape.kind === 'tuple' ? shape.places().entries() : entries)
  const others = shape.kind === 'list' ? shape.item() : shape.others()
  const rest = typeof others === 'object' ? others : ANYTHING
  return { entries, declared: entries.map(([key]) => key), shapeAt: (key) => named.get(key) ?? rest }
}

/** A copy to change. It has no prototype if an entry is named like `toString`, or that entry would seem to be sent. */
function copyOf(source: Entries, { declared }: Layout): Entries {
  if (Array.isArray(source)) return [...source] as unknown as Entries
  return declared.some((key) => key in {}) ? Object.setPrototypeOf({ ...source }, null) : { ...source }
}

function assembled(source: Entries, keys: Key[], children: Draft[], layout: Layout): Draft {
  const { entries, declared } = layout
  const lacking = entries.filter(([key, { omissible }]) => !omissible && !(key in source))
  const misfits: Misfit[] = lacking.map(([key, shape]) => ({ path: [key], shape, value: undefined }))
  let copy = Object.getPrototypeOf(source) ? undefined : copyOf(source, layout)
  let work = 1
  for (const [at, child] of children.entries()) {
    const key = keys[at] as Key
    work += child.work
    for (const misfit of child.misfits) {
      // A problem lists only so many. Misfits that the schema might overlook get extra room, since they must refuse the input.
      const most = misfit.mayPass ? 2 * MAX_ISSUES : MAX_ISSUES
      if (misfits.length < most) misfits.push({ ...misfit, path: [key, ...misfit.path] })
    }
    if (child.value === source[key]) continue
    copy ??= copyOf(source, layout)
    if (child.value === undefined && typeof key === 'string') delete copy[key]
    else copy[key] = child.value
  }
  return { value: copy ?? source, misfits, work, declared }
}

/** Drafts the children of a list or an object. In a large input, a list is cut off once it has plainly failed. */
export function filled(
  shape: Container,
  outline: object,
  draft: (shape: Shape, input: unknown) => Eventually<Draft>,
  isLarge: () => boolean,
): Eventually<Draft> {
  const layout = remember(layouts, shape, () => layoutOf(shape))
  let source = (outline instanceof ListedSet ? outline.items : outline) as Entries
  const keys: Key[] = Array.isArray(source) ? [...source.keys()] : Object.keys(source)
  const drafts: Eventually<Draft>[] = []
  let misfits = 0
  for (const key of keys) {
    if (misfits >= MAX_ISSUES && Array.isArray(source) && isLarge()) break
    const made = draft(layout.shapeAt(key), source[key])
    drafts.push(made)
    if (!(made instanceof Promise)) misfits += made.misfits.length
  }
  const isCut = drafts.length < keys.length
  if (isCut) source = (source as unknown as unknown[]).slice(0, drafts.length) as unknown as Entries

  return chain(all(drafts), (children) => {
    const made = assembled(source, keys, children, layout)
    const value = outline instanceof ListedSet ? new ListedSet(made.value as unknown[]) : made.value
    // The schema sees only the start of a list that was cut off, so its misfits must refuse the input whatever it says.
    return {
      ...made,
      value,
      misfits: isCut ? made.misfits.map((misfit) => ({ ...misfit, mayPass: true })) : made.misfits,
    }
  })
}
