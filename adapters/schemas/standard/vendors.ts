// All that is particular to one library. Any other is taken at its JSON Schema's word.

import type { Json, Mark, Side, Standard } from './json-schema.js'

export interface Quirks {
  /** For `~standard.jsonSchema`. */
  readonly libraryOptions?: object
  /** A fuller JSON Schema of the input than the standard one. */
  inputOf?(schema: Standard): Json | undefined
  /** Corrects one node. */
  reword?(json: Json): Json
  /** The members of a union are not in the order that its author wrote. */
  readonly sortsUnions?: boolean
  /** It writes `undefined` as `null`, so an optional value may not be nullable at all. */
  readonly writesUndefinedAsNull?: boolean
  /** The name that the author gave to the target of a reference. */
  nameIn?(reference: string): string | undefined
  /** The output of a transform keeps the members that it does not declare. */
  readonly keepsUndeclared?: boolean
  /** Its objects never keep a member that they do not declare, under any option. */
  readonly dropsUndeclared?: boolean
}

const marked = (mark: Mark, base?: Json): Json => ({ ...base, '~is': mark })

/** What ArkType calls for each thing that JSON Schema cannot say. */
const fallback: Record<string, (part: Json & { base: Json }) => unknown> = {
  default: ({ base }) => base,
  defaultValue: () => ({ '~is': 'undefined' }),
  date: ({ base }) => marked('date', base),
  domain: ({ base, domain }) => marked(domain === 'bigint' ? domain : 'instance', base),
  patternIntersection: ({ base, pattern }) => ({ ...base, allOf: [...(base.allOf ?? []), { pattern }] }),
  proto: ({ base, proto }) => marked('instance', { ...base, '~class': proto as never }),
  unit({ base, unit }) {
    if (unit === undefined || typeof unit === 'bigint') return marked(typeof unit as Mark, base)
    return unit instanceof Date ? marked('date', base) : base
  },
}

const isNotFinite = (json: unknown): boolean => (json as Json).enum?.some((each) => each === 'NaN') ?? false

/** Effect describes each type by its encoding in JSON. */
function decodedEffect(json: Json): Json {
  const { anyOf, required, ...words } = json
  if (required?.join() === 'data,type,name,lastModified') return marked('file')
  return anyOf?.length === 2 && isNotFinite(anyOf[1]) && (anyOf[0] as Json).type === 'number'
    ? { ...words, ...(anyOf[0] as Json) }
    : json
}

/** The names that Effect makes up end in an underscore, or in one and a number. */
const effectIdentifier = (reference: string): string | undefined =>
  /_\d*$/.test(reference) ? undefined : /^#\/\$defs\/(.+)/.exec(reference)?.[1]

function markZod({ zodSchema, jsonSchema }: { zodSchema: { type?: string }; jsonSchema: object }): void {
  const { type } = zodSchema
  if (type === 'date' || type === 'bigint') Object.assign(jsonSchema, marked(type))
}

const VENDORS: Readonly<Record<string, Quirks | undefined>> = {
  arktype: {
    libraryOptions: { fallback },
    // ArkType 2 leaves defaults out of the standard one.
    inputOf: (schema) => (schema as { toJsonSchema?(options: object): Json }).toJsonSchema?.({ fallback }),
    sortsUnions: true,
    keepsUndeclared: true,
  },
  effect: { reword: decodedEffect, writesUndefinedAsNull: true, nameIn: effectIdentifier, dropsUndeclared: true },
  zod: { libraryOptions: { unrepresentable: 'any', override: markZod } },
}

export const quirksOf = (schema: Standard): Quirks => VENDORS[schema['~standard'].vendor] ?? {}

export function jsonSchemaOf(schema: Standard, side: Side): Json {
  const { inputOf, libraryOptions } = quirksOf(schema)
  const own = side === 'input' ? inputOf?.(schema) : undefined
  return own ?? schema['~standard'].jsonSchema[side]({ target: 'draft-2020-12', libraryOptions })
}
