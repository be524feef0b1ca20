import { remember } from '../../decoding/memo.js'
import type { Rules } from '../../decoding/wire/options.js'
import { originalsAmong } from '../../openapi/schemas/copies.js'
import { LazyTargets } from '../../openapi/schemas/lazy.js'
import type { Outline, OutlineOf, Rest } from '../../schema/outline/outline.js'
import { fewestItems, isAlwaysGiven } from '../../schema/outline/presence.js'
import { metadataIn } from '../../schema/outline/steps.js'
import { ANYTHING } from '../../schema/shape.js'
import { choiceOf, narrowed, wordsOf } from './annotations.js'
import { definedEntry, formsOf, without } from './forms.js'
import { changed, givesBack } from './outputs.js'
import { type Named, objectOf, type Type, UNKNOWN, unionOf } from './type.js'

/** An input is read by its extractor's rules. */
type Side = 'output' | Rules

/** Gives the types of schemas. It gives the same object for a schema each time. */
export class Typing {
  readonly #names: ReadonlyMap<Outline, string>
  readonly #originalOf: ReturnType<typeof originalsAmong>
  readonly #lazy = new LazyTargets()
  readonly #sides = new Map<string, Rules>()
  readonly #types = new Map<Side, Map<Outline, Type>>()
  readonly #named = new Map<Side, Map<Outline, Named>>()

  constructor(names: ReadonlyMap<Outline, string>) {
    this.#names = names
    this.#originalOf = originalsAmong([...names.keys()])
  }

  input(schema: Outline, { empty, repeated, separator, html, epoch }: Rules = {}): Type {
    const rules = JSON.stringify({ empty, repeated, separator, html, epoch })
    const side = remember(this.#sides, rules, (): Rules => JSON.parse(rules))
    return this.#typeOf(schema, side)
  }

  output(schema: Outline): Type {
    return this.#typeOf(schema, 'output')
  }

  #nameOf(schema: Outline): string | undefined {
    const { id } = metadataIn(schema.steps)
    return this.#names.get(schema) ?? (typeof id === 'string' ? id : undefined)
  }

  #typeOf(schema: Outline, side: Side): Type {
    const types = remember(this.#types, side, () => new Map<Outline, Type>())
    return remember(types, schema, () => ({
      ...this.#referredOrBuilt(schema, side),
      words: wordsOf(schema),
      readers: side === 'output' ? undefined : [{ shape: schema.shape(), rules: side }],
    }))
  }

  #referredOrBuilt(schema: Outline, side: Side): Type {
    const original = this.#nameOf(schema) ? schema : this.#originalOf(schema, side === 'output' ? side : 'input')
    return this.#nameOf(original) === undefined ? this.#built(schema, side) : this.#referred(original, side)
  }

  #referred(schema: Outline, side: Side): Type {
    const known = remember(this.#named, side, () => new Map<Outline, Named>())
    if (!known.has(schema)) {
      // It is known before it is built, because the schema may hold itself.
      const output = side === 'output' ? undefined : () => this.output(schema)
      const named = { name: this.#nameOf(schema), type: UNKNOWN, output }
      known.set(schema, named)
      named.type = { ...this.#built(schema, side), words: wordsOf(schema) }
    }
    return { kind: 'named', named: known.get(schema) as Named }
  }

  #built(schema: Outline, side: Side): Type {
    const form = this.#formOf(schema, side)
    if (side !== 'output') return narrowed(form, schema)
    return schema.steps.reduce((before, step) => {
      if (step.kind === 'schema') return this.output(step.outline)
      return step.kind === 'change' ? changed(before, step.effect) : before
    }, form)
  }

  #formOf(schema: Outline, side: Side): Type {
    const typeOf = (inner: Outline): Type => this.#typeOf(inner, side)
    switch (schema.kind) {
      case 'any':
      case 'custom':
      case 'other':
        return UNKNOWN
      case 'file':
        return { kind: 'file', isBlob: schema.isBlob }
      case 'never':
        return unionOf([])
      case 'choice':
        return unionOf(schema.values.map(choiceOf))
      case 'list':
        return { kind: schema.isSet ? 'set' : 'array', places: [], fewest: 0, rest: typeOf(schema.item) }
      case 'tuple': {
        const fewest = fewestItems(schema, side === 'output')
        return { kind: 'array', places: schema.places.map(typeOf), fewest, rest: this.#restOf(schema.rest, side) }
      }
      case 'object':
        return this.#objectOf(schema, side)
      case 'union':
      case 'intersection':
        return { kind: schema.kind, members: schema.members.map(typeOf) }
      case 'lazy': {
        // A cycle needs one name, and a lazy schema may have its own.
        const isNamed = this.#nameOf(schema) !== undefined
        return (
          this.#lazy.follow(schema, (target) => (isNamed ? typeOf(target) : this.#referred(target, side))) ?? UNKNOWN
        )
      }
      case 'pipe':
        return typeOf(schema.inner)
      case 'wrapper':
        return this.#wrapped(schema, side)
      default:
        return { kind: schema.kind }
    }
  }

  #restOf(rest: Rest, side: Side): Type | undefined {
    if (rest !== 'copy') return typeof rest === 'string' ? undefined : this.#typeOf(rest, side)
    return side === 'output' ? UNKNOWN : { ...UNKNOWN, readers: [{ shape: ANYTHING, rules: side }] }
  }

  #objectOf({ entries, rest, names }: OutlineOf<'object'>, side: Side): Type {
    const others = this.#restOf(rest, side)
    const keys = names ? formsOf(this.#typeOf(names, side)) : []
    if (others && keys.length && keys.every((key) => key.kind === 'literal')) {
      return objectOf(keys.map(({ value }) => definedEntry(`${value}`, others, true)))
    }
    const isOptional = (entry: Outline): boolean =>
      side === 'output' ? !isAlwaysGiven(entry) : entry.shape().omissible
    return objectOf(
      entries.map(([key, entry]) => definedEntry(key, this.#typeOf(entry, side), isOptional(entry))),
      others && without(others, 'undefined'),
    )
  }

  #wrapped(wrapper: OutlineOf<'wrapper'>, side: Side): Type {
    const wrap = (type: Type, isLetIn: boolean | undefined, absence: null | undefined): Type => {
      if (isLetIn === undefined) return type
      const isKept = isLetIn && (side !== 'output' || givesBack(wrapper, absence))
      const kind = `${absence}` as const
      return isKept ? unionOf([type, { kind }]) : isLetIn ? type : without(type, kind)
    }
    return wrap(wrap(this.#typeOf(wrapper.inner, side), wrapper.nullable, null), wrapper.optional, undefined)
  }
}
