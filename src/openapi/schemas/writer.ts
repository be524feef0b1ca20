import type { DateOptions } from '../../decoding/wire/options.js'
import type { Outline } from '../../schema/outline/outline.js'
import { mayGiveUndefined } from '../../schema/outline/presence.js'
import { isSameJson } from '../json-value.js'
import { freeName } from '../names.js'
import type { JsonSchema } from '../objects.js'
import { SchemaComponents } from './components.js'
import { componentOf, jsonSchemaOf } from './json-schema.js'
import { orNull, referenceTo } from './keywords.js'
import { PROBLEM_SCHEMA } from './problem-schema.js'

/** Writes the JSON Schemas of one document, and collects the components that they refer to. */
export class SchemaWriter {
  /** The body of reqbind's own problems. */
  readonly problem: JsonSchema
  readonly #components: SchemaComponents

  constructor(named: Readonly<Record<string, Outline>>) {
    const entries = Object.entries(named)
    // Of two names for one schema, the first is used and the second refers to it.
    const given = new Map(entries.map(([name, schema]) => [schema, name] as const).reverse())
    this.#components = new SchemaComponents(given, componentOf)
    const problemName = freeName('Problem', Object.keys(named))
    this.components[problemName] = PROBLEM_SCHEMA
    this.problem = referenceTo(problemName)
    for (const [name, schema] of entries) {
      const reference = this.#components.refer(schema, 'output')
      this.components[name] ??= reference
    }
  }

  get components(): Record<string, JsonSchema> {
    return this.#components.schemas
  }

  /** What a client sends. */
  input(schema: Outline, { epoch }: DateOptions = {}): JsonSchema {
    return jsonSchemaOf(schema, epoch ? 'epoch' : 'input', this.#components)
  }

  /** What a client gets. */
  output(schema: Outline): JsonSchema {
    return jsonSchemaOf(schema, 'output', this.#components)
  }

  /** What a client gets as a whole JSON body, where `undefined` is written as `null`. */
  jsonBody(schema: Outline): JsonSchema {
    return mayGiveUndefined(schema) ? orNull(this.output(schema)) : this.output(schema)
  }

  /** Makes a component of a JSON Schema, with a name like `wanted`. Equal ones share it. */
  named(wanted: string, json: JsonSchema): JsonSchema {
    const rivals = Object.keys(this.components).filter((name) => !isSameJson(this.components[name], json))
    const name = freeName(wanted, rivals)
    this.components[name] = json
    return referenceTo(name)
  }

  /** What a `$ref` stands for. Any other schema comes back as it is. */
  resolve(json: JsonSchema): JsonSchema {
    return this.#components.resolve(json)
  }
}
