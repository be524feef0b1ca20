import { remember } from '../../decoding/memo.js'
import type { Outline } from '../../schema/outline/outline.js'
import { metadataIn } from '../../schema/outline/steps.js'
import { freeName } from '../names.js'
import type { JsonSchema } from '../objects.js'
import { originalsAmong } from './copies.js'
import { COMPONENTS, referenceTo } from './keywords.js'
import { LazyTargets } from './lazy.js'
import { pipedSteps } from './pipes.js'

/** What a schema is written as. `epoch` is an input whose dates may also be numbers. */
export type Side = 'output' | 'input' | 'epoch'

type Write = (schema: Outline, side: Side, components: SchemaComponents) => JsonSchema

const validName = (text: unknown): string => String(text ?? '').replace(/[^\w.-]/g, '') || 'Schema'

/** The name in a schema's own metadata. A pipe that only starts with a named schema has none. */
function idOf({ steps }: Outline): string | undefined {
  const { id } = metadataIn(steps)
  return typeof id === 'string' ? validName(id) : undefined
}

const titleOf = (outline: Outline): string => validName(metadataIn(pipedSteps(outline)).title)

/** The schemas that a document refers to by name: those that the user named, and the targets of lazy schemas. */
export class SchemaComponents {
  readonly schemas: Record<string, JsonSchema> = {}
  readonly lazy: LazyTargets
  readonly originalOf: ReturnType<typeof originalsAmong>
  readonly #given: ReadonlyMap<Outline, string>
  readonly #write: Write
  /** A trial only finds out what a schema looks like from one side. */
  readonly #isTrial: boolean
  readonly #bySide = new Map<Outline, Map<string, string>>()
  readonly #byLook = new Map<Outline | string, Map<string, string>>()

  constructor(given: ReadonlyMap<Outline, string>, write: Write, trialOf?: SchemaComponents) {
    this.lazy = new LazyTargets(trialOf?.lazy)
    this.originalOf = trialOf?.originalOf ?? originalsAmong([...given.keys()].reverse())
    this.#given = given
    this.#write = write
    this.#isTrial = trialOf !== undefined
  }

  nameOf(schema: Outline): string | undefined {
    return this.#given.get(schema) ?? idOf(schema)
  }

  /** What a `$ref` stands for, with the keywords beside it. Any other schema comes back as it is. */
  readonly resolve = (json: JsonSchema): JsonSchema => {
    const { $ref, ...beside } = json
    return typeof $ref === 'string' ? { ...this.schemas[$ref.slice(COMPONENTS.length)], ...beside } : json
  }

  /** Refers to a schema's component, and writes it on first use. Sides that look alike share one. */
  refer(schema: Outline, side: Side): JsonSchema {
    const bySide = remember(this.#bySide, schema, () => new Map<string, string>())
    const known = bySide.get(side)
    if (known) return referenceTo(known)

    const byLook = remember(this.#byLook, this.nameOf(schema) ?? schema, () => new Map<string, string>())
    const look = this.#isTrial ? undefined : this.#lookOf(schema, side)
    const twin = look && byLook.get(look)
    const name = twin || this.#newName(schema, look !== undefined && look !== this.#lookOf(schema, 'output'))
    bySide.set(side, name)
    if (look) byLook.set(look, name)
    if (!twin) {
      // The name is taken first, because the schema may refer to itself.
      this.schemas[name] = {}
      this.schemas[name] = this.#write(schema, side, this)
    }
    return referenceTo(name)
  }

  /** The text of a schema together with all that it refers to. */
  #lookOf(schema: Outline, side: Side): string {
    const trial = new SchemaComponents(this.#given, this.#write, this)
    trial.refer(schema, side)
    return JSON.stringify(trial.schemas)
  }

  #newName(schema: Outline, differsFromOutput: boolean): string {
    const name = this.nameOf(schema)
    const wanted = name === undefined ? titleOf(schema) : `${name}${differsFromOutput ? 'Input' : ''}`
    const reserved = [...this.#given].filter(([other]) => other !== schema).map(([, taken]) => taken)
    return freeName(wanted, [...Object.keys(this.schemas), ...reserved])
  }
}
