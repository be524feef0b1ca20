import { extractorsOf } from '../../binding/declaration.js'
import type { Extractor, Spec } from '../../binding/extractor.js'
import { onDemand } from '../../decoding/memo.js'
import { checkFields, fieldValidator, shapeOf, type Validator } from '../../decoding/validate.js'
import { type Claim, rulesAmong } from '../../decoding/wire/neighbours.js'
import type { DecodeOptions, Rules } from '../../decoding/wire/options.js'
import type { Refusal } from '../../decoding/wire/refusal.js'
import { sentTest } from '../../decoding/wire/sent.js'
import type { Eventually } from '../../eventually.js'
import { type FailureOptions, failure } from '../../problems/failure.js'
import type { Issue, Problem } from '../../problems/problem.js'
import type { Shape } from '../../schema/shape.js'
import type { TypedSchema } from '../../schema/types.js'
import type { Field } from '../../sources/field.js'

export type Kind = Exclude<Issue['in'], 'body'> | 'form'

/** An extractor of a source, as its neighbours in a spec see it. */
interface Member extends Extractor {
  readonly name: string | undefined
  readonly schema: TypedSchema
  readonly options: { readonly segment?: string }
  readonly byMethod?: Spec
}

interface Reader {
  readonly validate: Validator<Field>
  readonly isSent: (root: Field) => boolean
}

/** One call of a source, with its schema checked. An app has hundreds, so each builds nothing before its first request. */
export class Declared<Options extends DecodeOptions & FailureOptions> {
  readonly kind: Kind
  readonly name: string | undefined
  readonly schema: TypedSchema
  readonly options: Options
  #shape: Shape | undefined
  #alone: Reader | undefined
  #bySpec: WeakMap<Spec, Reader> | undefined

  constructor(kind: Kind, name: string | undefined, schema: TypedSchema, options: Options) {
    checkFields(schema, { source: kind, name, files: kind === 'form' }, options)
    this.kind = kind
    this.name = name
    this.schema = schema
    this.options = options
  }

  get shape(): Shape {
    return (this.#shape ??= shapeOf(this.schema))
  }

  validate(root: Field, spec: Spec): Eventually<unknown> {
    return this.#readerIn(spec).validate(root)
  }

  /** Whether any of its parameters is among a source's fields. */
  isSent(root: Field, spec: Spec): boolean {
    return this.#readerIn(spec).isSent(root)
  }

  /** The problem for a source that is at fault as a whole. */
  refuse({ code, detail }: Refusal): Problem {
    return failure([{ in: this.#in, name: this.name ?? '', code, detail }], this.options)
  }

  get #in(): Issue['in'] {
    return this.kind === 'form' ? 'body' : this.kind
  }

  #reader(rules: Rules): Reader {
    const place = { in: this.#in, name: this.name, isJson: false }
    return {
      validate: onDemand(() => fieldValidator(this.schema, place, rules)),
      isSent: onDemand(() => sentTest(this.shape, this.name, rules)),
    }
  }

  /** The rules can depend on what the other extractors of a spec read from this source. */
  #readerIn(spec: Spec): Reader {
    const known = this.#bySpec?.get(spec)
    if (known) return known
    const rules = rulesAmong(this, this.#claimsIn(spec), this.options)
    const reader = rules === this.options ? (this.#alone ??= this.#reader(rules)) : this.#reader(rules)
    this.#bySpec = (this.#bySpec ?? new WeakMap()).set(spec, reader)
    return reader
  }

  #claimsIn(spec: Spec): Claim[] {
    const { segment } = this.options as Member['options']
    const members = ([...extractorsOf(spec)] as Member[]).flatMap((each) => [
      each,
      ...Object.values(each.byMethod ?? {}),
    ])
    return (members as Member[])
      .filter(({ kind, options }) => kind === this.kind && options.segment === segment)
      .map(({ name, schema }) => ({ name, shape: shapeOf(schema) }))
  }
}
