import { extractorsOf } from '../../binding/declaration.js'
import type { Extractor, Spec } from '../../binding/extractor.js'
import { remember } from '../../decoding/memo.js'
import { checkFields, fieldValidator, shapeOf, type Validator } from '../../decoding/validate.js'
import type { DecodeOptions, Rules } from '../../decoding/wire/options.js'
import type { Refusal } from '../../decoding/wire/refusal.js'
import { sentTest } from '../../decoding/wire/sent.js'
import { alternativesOf, entriesOf } from '../../decoding/wire/walk.js'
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

const isStrict = (shape: Shape): boolean => shape.kind === 'object' && shape.others() === 'refuse'

/** One call of a source, with its schema checked. An app has hundreds, so each builds nothing before its first request. */
export class Declared<Options extends DecodeOptions & FailureOptions> {
  readonly kind: Kind
  readonly name: string | undefined
  readonly schema: TypedSchema
  readonly options: Options
  #shape: Shape | undefined
  #alone: Validator<Field> | undefined
  #bySpec: WeakMap<Spec, unknown> | undefined
  #isSent: ((root: Field) => boolean) | undefined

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

  /** A strict bean needs the spec that it stands in, to know the names of its neighbours. */
  validate(root: Field, spec: Spec): Eventually<unknown> {
    if (this.#alone) return this.#alone(root)
    if (this.#bySpec) return remember(this.#bySpec, spec, () => this.#validator(this.#neighboursIn(spec)))(root)
    if (this.name === undefined && alternativesOf(this.shape).some(isStrict)) this.#bySpec = new WeakMap()
    else this.#alone = this.#validator()
    return this.validate(root, spec)
  }

  /** Whether any of its parameters is among a source's fields. */
  isSent(root: Field): boolean {
    return (this.#isSent ??= sentTest(this.shape, this.name, this.options))(root)
  }

  /** The problem for a source that is at fault as a whole. */
  refuse({ code, detail }: Refusal): Problem {
    return failure([{ in: this.#in, name: this.name ?? '', code, detail }], this.options)
  }

  get #in(): Issue['in'] {
    return this.kind === 'form' ? 'body' : this.kind
  }

  #validator(neighbours?: Rules['neighbours']): Validator<Field> {
    const place = { in: this.#in, name: this.name, isJson: false }
    return fieldValidator(this.schema, place, neighbours ? { ...this.options, neighbours } : this.options)
  }

  /** The parameters that the other extractors of this source read in a spec. */
  #neighboursIn(spec: Spec): Rules['neighbours'] {
    const { segment } = this.options as Member['options']
    const members = ([...extractorsOf(spec)] as Member[]).flatMap((each) => [
      each,
      ...Object.values(each.byMethod ?? {}),
    ])
    return (members as Member[])
      .filter(
        ({ kind, options, schema }) => kind === this.kind && options.segment === segment && schema !== this.schema,
      )
      .flatMap(({ name, schema }) => (name === undefined ? entriesOf(shapeOf(schema)) : [[name, shapeOf(schema)]]))
  }
}
