import type { Outline, OutlineOf } from '../../schema/outline/outline.js'
import { allStepsOf, changesValue, type PipeStep } from '../../schema/outline/steps.js'
import { childrenOf, coreOf, membersOf } from '../../schema/outline/walk.js'
import { jsonValue } from '../json-value.js'
import type { JsonSchema } from '../objects.js'
import type { Children } from './containers.js'
import { unpiped } from './pipes.js'

const isAsSent = (outline: Outline): boolean => !allStepsOf(outline).some(changesValue)

/** Whether the document says all that a schema checks. If it says less, a value may seem to suit a second member. */
function isExact(outline: Outline): boolean {
  const core = coreOf(outline)
  const isSaid = (step: PipeStep): boolean =>
    step.kind === 'metadata' ||
    (step.kind === 'check' && Object.values(step.requires).some((value) => value !== undefined))
  const isPlain = !['custom', 'other', 'lazy', 'date', 'bigint'].includes(core.kind) && !outline.fallback
  return isPlain && allStepsOf(outline).every(isSaid) && (membersOf(core) ?? childrenOf(core)).every(isExact)
}

/** What a member is, behind its pipes and one lazy schema. `undefined` if a step or a fallback may change that. */
function formOf(member: Outline | undefined): Outline | undefined {
  return member && !member.fallback && isAsSent(member) ? unpiped(member) : undefined
}

function objectOrUnionOf(member: Outline): Outline | undefined {
  const form = formOf(member)
  return form?.kind === 'lazy' ? formOf(form.target()) : form
}

/** The values that a member takes for the key, or `undefined` if they cannot be listed. */
function tagsOf(member: Outline, key: string): unknown[] | undefined {
  const form = objectOrUnionOf(member)
  if (form?.kind === 'union' && form.tag !== undefined && unpiped(member) === form) {
    const nested = form.members.map((inner) => tagsOf(inner, key))
    return nested.includes(undefined) ? undefined : nested.flat()
  }
  const tag = formOf(form?.kind === 'object' ? form.entries.find(([name]) => name === key)?.[1] : undefined)
  return tag?.kind === 'choice' && !tag.shape().optional ? [...new Set(tag.values.map(jsonValue))] : undefined
}

/** Each member's tags, if no value can match two members. */
function distinctTags(members: readonly Outline[], key: string): unknown[][] | undefined {
  const tags = members.map((member) => tagsOf(member, key))
  const all = tags.flat()
  return !tags.includes(undefined) && new Set(all).size === all.length ? (tags as unknown[][]) : undefined
}

/** OpenAPI's discriminator needs named objects, and text for their tags. */
function discriminatorOf({ members, tag }: OutlineOf<'union'>, written: JsonSchema[]): JsonSchema | undefined {
  const forms = members.map(objectOrUnionOf)
  if (!written.every(({ $ref }) => $ref) || !forms.every((form) => form?.kind === 'object')) return undefined
  for (const propertyName of tag === undefined ? (forms[0]?.entries.map(([name]) => name) ?? []) : [tag]) {
    const tags = distinctTags(members, propertyName)
    if (!tags?.flat().every((value) => typeof value === 'string')) continue
    const pairs = tags.flatMap((own, index) => own.map((value) => [value, written[index]?.$ref]))
    return { propertyName, mapping: Object.fromEntries(pairs) }
  }
  return undefined
}

/** `oneOf` refuses a value that suits two members, where most unions take the first. */
export function unionOf(union: OutlineOf<'union'>, { isOutput, write }: Children): JsonSchema {
  const { members, tag, isExclusive } = union
  if (members.length === 0) return { not: {} }
  const written = members.map(write)
  const discriminator = discriminatorOf(union, written)
  if (discriminator) return { oneOf: written, discriminator }
  const isOne =
    (isExclusive && !isOutput && members.every(isExact)) || (tag !== undefined && distinctTags(members, tag))
  return { [isOne ? 'oneOf' : 'anyOf']: written }
}

/** Where strict members forgive each other's keys, a key is unknown only if it is unknown to them all. */
export function intersectionOf({ members, isLenient }: OutlineOf<'intersection'>, children: Children): JsonSchema {
  const written = members.map(children.write)
  if (!isLenient) return written.length ? { allOf: written } : {}
  const isStrict = (json: JsonSchema): boolean =>
    [json.additionalProperties, json.unevaluatedProperties].includes(false)
  const resolved = written.map(children.resolve)
  const allOf = resolved.map((json, index) => {
    const { additionalProperties, unevaluatedProperties, ...open } = json
    return isStrict(json) ? open : written[index]
  })
  return { allOf, ...(resolved.every(isStrict) ? { unevaluatedProperties: false } : {}) }
}
