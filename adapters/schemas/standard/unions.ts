import * as v from 'valibot'
import { remember } from '../../../src/decoding/memo.js'
import type { Builder } from './containers.js'

type Member = v.GenericSchema & { readonly entries?: Readonly<Record<string, v.GenericSchema>> }

/** The first member that fits reads a text, so those that fit many come last. */
const rankOf = ({ type }: Member): number => [/string/, /array|tuple/].findIndex((each) => each.test(type))

const isTagged = ({ entries = {} }: Member): boolean => Object.values(entries).some(({ type }) => type === 'literal')

/** Tries first the object that declares most of an input's members, because the one that fits drops all others. */
function fullestFirst(members: readonly Member[]): v.GenericSchema {
  const unions = new Map<string, v.GenericSchema>()
  return v.lazy((input) => {
    const scores = members.map(({ entries = {} }) => Object.keys(entries).filter((key) => key in Object(input)).length)
    const order = [...members.keys()].sort((a, b) => (scores[b] as number) - (scores[a] as number))
    const build = (): v.GenericSchema => v.union(order.map((at) => members[at] as Member))
    // Many members have more orders than are worth keeping.
    return unions.size < 100 || unions.has(order.join()) ? remember(unions, order.join(), build) : build()
  })
}

function among(members: Member[], { quirks, level }: Builder): v.GenericSchema {
  if (members.length === 1) return members[0] as Member
  if (!quirks.sortsUnions || level === 'document') return v.union(members)
  members.sort((a, b) => rankOf(a) - rankOf(b))
  const objects = members.filter(({ entries }) => entries)
  return objects.length > 1 && !objects.every(isTagged) ? fullestFirst(members) : v.union(members)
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
