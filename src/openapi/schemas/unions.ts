import type { Outline, OutlineOf } from '../../schema/outline/outline.js'
import { allStepsOf, changesValue } from '../../schema/outline/steps.js'
import { jsonValue } from '../json-value.js'
import type { JsonSchema } from '../objects.js'
import type { Children } from './containers.js'
import { unpiped } from './pipes.js'

const isAsSent = (outline: Outline): boolean => !allStepsOf(outline).some(changesValue)

/** The values that a member takes for the key, or `undefined` if they cannot be listed. */
function tagsOf(member: Outline, key: string): unknown[] | undefined {
  if (!isAsSent(member)) return undefined
  const form = unpiped(member)
  if (form.kind === 'union' && form.tag !== undefined) {
    const nested = form.members.map((inner) => tagsOf(inner, key))
    return nested.includes(undefined) ? undefined : nested.flat()
  }
  const tag = form.kind === 'object' ? form.entries.find(([name]) => name === key)?.[1] : undefined
  const choice = tag && !tag.fallback && isAsSent(tag) ? unpiped(tag) : undefined
  return choice?.kind === 'choice' ? choice.values.map(jsonValue) : undefined
}

/** Whether no value can match two members. `oneOf` refuses such a value, where the server takes the first member. */
function hasDistinctTags(members: readonly Outline[], key: string): boolean {
  const tags = members.map((member) => tagsOf(member, key))
  const all = tags.flatMap((own) => [...new Set(own)])
  return !tags.includes(undefined) && new Set(all).size === all.length
}

export function unionOf({ members, tag }: OutlineOf<'union'>, { write }: Children): JsonSchema {
  if (members.length === 0) return { not: {} }
  return { [tag !== undefined && hasDistinctTags(members, tag) ? 'oneOf' : 'anyOf']: members.map(write) }
}
