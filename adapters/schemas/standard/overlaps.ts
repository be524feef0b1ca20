// A value may fit several members of a union, and the library may pick another one than the mirror, by a check that
// its JSON Schema does not show. So the library is shown what any of them would keep.

import { type Child, type Json, targetOf } from './json-schema.js'

/** A member of a union, with the members of outer unions that lead to it. Its mirror has these in their unions' place. */
export type Lead = ReadonlySet<Child>

/** The input is read once more for each lead. */
const MOST_LEADS = 32

const membersOf = ({ anyOf, oneOf }: Json): readonly Child[] => anyOf ?? oneOf ?? []

/** The lists and objects that a schema may be. */
function containersOf(child: Child, root: Json, seen = new Set<Child>()): Json[] {
  if (typeof child === 'boolean' || seen.has(child)) return []
  seen.add(child)
  if (child.$ref !== undefined) return containersOf(targetOf(child.$ref, root), root, seen)
  if (child.type === 'object' || child.type === 'array') return [child]
  return membersOf(child).flatMap((member) => containersOf(member, root, seen))
}

function tagsOf({ properties, required }: Json, key: string): readonly unknown[] | undefined {
  const tag = Object(required?.includes(key) && properties?.[key]) as Json
  return 'const' in tag ? [tag.const] : tag.enum
}

/** Whether no value can fit both. */
function areApart(a: Json, b: Json): boolean {
  const differ = (key: string): boolean | undefined =>
    tagsOf(a, key)?.every((tag) => tagsOf(b, key)?.includes(tag) === false)
  return a.type !== b.type || (a.required ?? []).some(differ)
}

function childrenOf(json: Json, root: Json): Child[] {
  const { $ref, properties = {}, patternProperties = {}, prefixItems = [], allOf = [] } = json
  const single = [json.items, json.additionalProperties, $ref !== undefined && targetOf($ref, root)]
  const all = [...Object.values(properties), ...Object.values(patternProperties), ...prefixItems, ...allOf, ...single]
  return all.filter((child) => child !== undefined)
}

/** A lead for each member of a union that a value could fit together with another. Most schemas have none. */
export function leadsOf(root: Json): Lead[] {
  const leads: Lead[] = []
  const seen = new Set<Child>()

  function visit(json: Child, lead: readonly Child[]): void {
    if (typeof json === 'boolean' || seen.has(json)) return
    seen.add(json)
    const members = membersOf(json)
    const containers = members.map((member) => containersOf(member, root))
    for (const [at, member] of members.entries()) {
      const rivals = containers.filter((_, other) => other !== at).flat()
      const overlaps = containers[at]?.some((own) => rivals.some((rival) => !areApart(own, rival)))
      if (overlaps) leads.push(new Set([...lead, member]))
      visit(member, [...lead, member])
    }
    for (const child of childrenOf(json, root)) visit(child, lead)
  }
  visit(root, [])
  return leads.slice(0, MOST_LEADS)
}

const isPlain = (value: unknown): value is Record<string, unknown> =>
  typeof value === 'object' && value !== null && Object.getPrototypeOf(value) === Object.prototype

/** One reading of an input, with the members that only another has kept. With none of those, it is the same object. */
export function widened(value: unknown, other: unknown): unknown {
  if (value === other) return value
  if (Array.isArray(value) && Array.isArray(other) && value.length === other.length) {
    const items = value.map((item, at) => widened(item, other[at]))
    return items.every((item, at) => Object.is(item, value[at])) ? value : items
  }
  if (!isPlain(value) || !isPlain(other)) return value
  const own = (key: string): unknown => (Object.hasOwn(value, key) ? value[key] : undefined)
  const changed = Object.entries(other)
    .map(([key, member]) => [key, Object.hasOwn(value, key) ? widened(value[key], member) : member] as const)
    .filter(([key, member]) => !Object.is(member, own(key)))
  return changed.length ? { ...value, ...Object.fromEntries(changed) } : value
}
