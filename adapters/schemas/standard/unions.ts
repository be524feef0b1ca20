import * as v from 'valibot'
import { remember } from '../../../src/decoding/memo.js'
import type { Builder } from './containers.js'

type Member = v.GenericSchema & { readonly entries?: Readonly<Record<string, v.GenericSchema>> }

/** The first member that fits reads a text, so those that fit many come last. */
const rankOf = ({ type }: Member): number => [/string/, /array|tuple/].findIndex((each) => each.test(type))

const isTagged = ({ entries = {} }: Member): boolean => Object.values(entries).some(({ type }) => type === 'literal')

/** How many of an input's members an object would keep. */
function keptOf(input: unknown, { type, entries = {} }: Member): number {
  const keys = typeof input === 'object' ? Object.keys(input ?? {}) : []
  return keys.filter((key) => Object.hasOwn(entries, key) || /^(?:record|object_with_rest)$/.test(type)).length
}

/** Tries first the object that declares most of an input's members, because the one that fits drops all others. */
function fullestFirst(members: readonly Member[]): v.GenericSchema {
  const unions = new Map<string, v.GenericSchema>()
  return v.lazy((input) => {
    const scores = members.map((member) => keptOf(input, member))
    const order = [...members.keys()].sort((a, b) => (scores[b] as number) - (scores[a] as number))
    const build = (): v.GenericSchema => v.union(order.map((at) => members[at] as Member))
    // Many members have more orders than are worth keeping.
    return unions.size < 100 || unions.has(order.join()) ? remember(unions, order.join(), build) : build()
  })
}

function among(members: Member[], { quirks, level }: Builder): v.GenericSchema {
  if (members.length === 1) return members[0] as Member
  if (!quirks.sortsUnions) return v.union(members)
  members.sort((a, b) => rankOf(a) - rankOf(b))
  const objects = members.filter(({ type }) => /object|record/.test(type))
  const mayOverlap = objects.length > 1 && !objects.every(isTagged)
  return mayOverlap && level !== 'document' ? fullestFirst(members) : v.union(members)
}

/** A union, with `null` and `undefined` as the wrappers that the wire's rules and the document know. */
export function unionOf(members: readonly Member[], builder: Builder): v.GenericSchema {
  const others = members.filter(({ type }) => type !== 'null' && type !== 'undefined')
  if (others.length === 0) return among([...members], builder)
  const has = (wanted: string): boolean => members.some(({ type }) => type === wanted)
  const core = among(others, builder)
  const nullable = has('null') ? v.nullable(core) : core
  return has('undefined') ? v.undefinedable(nullable) : nullable
}
