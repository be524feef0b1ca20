import { type Schema, stepsOf } from '../../valibot/schema.js'
import { membersOf } from '../../valibot/traits.js'
import { jsonValue } from '../json-value.js'
import { changesValue } from './transformations.js'

/** The values that an option takes for the key, or `undefined` if they cannot be listed. */
function tagsOf(option: Schema, key: string): unknown[] | undefined {
  if (stepsOf(option).slice(1).some(changesValue)) return undefined
  if (option.type === 'variant') {
    const nested = option.options.map((inner) => tagsOf(inner, key))
    return nested.includes(undefined) ? undefined : nested.flat()
  }
  const tag = option.entries?.[key]
  const isFixed = tag && tag.fallback === undefined && !stepsOf(tag).slice(1).some(changesValue)
  return isFixed ? membersOf(tag)?.map(jsonValue) : undefined
}

/** Whether no value can match two options. `oneOf` refuses such a value, where the server takes the first option. */
export function hasDistinctTags({ options, key }: Schema): boolean {
  const tags = options.map((option) => tagsOf(option, key))
  const all = tags.flatMap((own) => [...new Set(own)])
  return !tags.includes(undefined) && new Set(all).size === all.length
}
