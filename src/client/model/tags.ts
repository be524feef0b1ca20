import { parseBoolean } from '../../decoding/wire/scalars/primitives.js'
import { formsOf } from './forms.js'
import { isObject, type Type, type TypeOf } from './type.js'

interface Case {
  readonly tags: readonly unknown[]
  readonly forms: readonly Type[]
}

/** A key whose value tells some objects from others. */
export interface Tagging {
  readonly key: string
  readonly cases: readonly Case[]
}

/** The same for any two tags that the server could take for each other, such as `1`, `'1'` and `true`. */
function soundOf(tag: unknown): string {
  const text = `${tag}`.toLowerCase()
  const number = Number(typeof parseBoolean(text) === 'boolean' ? parseBoolean(text) : text)
  return Number.isNaN(number) ? text : `${number}`
}

/** The values of a required entry, if each is a literal that travels as it is. */
function tagsOf({ entries }: TypeOf<'object'>, key: string): unknown[] | undefined {
  const entry = entries.find((each) => each.key === key && !each.isOptional)
  const tags = entry && formsOf(entry.type).map((form) => (form.kind === 'literal' ? form.value : ''))
  return tags?.every((tag) => tag !== '' && typeof tag !== 'bigint') ? tags : undefined
}

function casesOf(objects: readonly TypeOf<'object'>[], key: string): Case[] {
  let cases: Case[] = []
  for (const object of objects) {
    const tags = tagsOf(object, key)
    if (!tags) return []
    const alike = cases.filter((each) => each.tags.some((tag) => tags.map(soundOf).includes(soundOf(tag))))
    const joined = {
      tags: [...new Set([...alike.flatMap((each) => each.tags), ...tags])],
      forms: objects.filter((form) => form === object || alike.some(({ forms }) => forms.includes(form))),
    }
    cases = [...cases.filter((each) => !alike.includes(each)), joined]
  }
  return cases
}

/** The first key that splits the objects among some forms. A value of unknown type could have any tag. */
export function taggingOf(forms: readonly Type[]): Tagging | undefined {
  const objects = forms.filter(isObject)
  if (objects.length < 2 || forms.some(({ kind }) => kind === 'unknown')) return undefined
  return objects[0]?.entries
    .map(({ key }) => ({ key, cases: casesOf(objects, key) }))
    .find(({ cases }) => cases.length > 1)
}
