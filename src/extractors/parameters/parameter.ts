import type { Exchange } from '../../binding/exchange.js'
import type { Extractor, Spec } from '../../binding/extractor.js'
import type { DecodeOptions } from '../../decoding/wire/options.js'
import { Refusal } from '../../decoding/wire/refusal.js'
import { DOUBT, type FastRead } from '../../decoding/wire/shortcuts/shortcut.js'
import { checkLimits } from '../../limits.js'
import type { FailureOptions } from '../../problems/failure.js'
import type { AnySchema, InputOf, OutputOf, TypedSchema, ValibotSchema } from '../../schema/types.js'
import type { Field } from '../../sources/field.js'
import { Declared, type Kind } from './declared.js'

/** Options of `query`, `header`, `cookie` and `path`. */
export interface ParameterOptions extends DecodeOptions, FailureOptions {}

/** An extractor of one named value or, with no name, of a bean. */
export interface Parameter<Value = unknown, Input = unknown, Options = ParameterOptions>
  extends Extractor<Value, never, Input> {
  readonly name: string | undefined
  readonly schema: AnySchema
  readonly options: Options
}

type Named<Name extends string, T> = undefined extends T ? { [K in Name]?: T } : { [K in Name]: T }

/** The two ways to call a source of text. */
export interface ParameterSource<In extends string, Options, Accepted extends TypedSchema = ValibotSchema> {
  /** Reads the parameter `name`. */
  <const Name extends string, S extends Accepted>(
    name: Name,
    schema: S,
    options?: Options,
  ): Parameter<OutputOf<S>, { [K in In]: Named<Name, InputOf<S>> }, Options>
  /** Reads a bean: each entry of the object schema is a parameter, and `v.record` takes them all. */
  <S extends Accepted>(schema: S, options?: Options): Parameter<OutputOf<S>, { [K in In]: InputOf<S> }, Options>
}

/** Reads a source, and tells whether it was sent. */
export type Reading = Pick<Extractor, '~read' | '~sent'>

/** Makes a source such as `form`. */
export function parameterSource<In extends string, Options extends ParameterOptions>(
  kind: Kind,
  readingOf: (declared: Declared<Options>) => Reading,
): ParameterSource<In, Options> {
  function extractor(name: string | undefined, schema: AnySchema, options = {} as Options): Parameter {
    checkLimits(options)
    const reading = readingOf(new Declared(kind, name, schema, options))
    return { kind, name, schema, options, '~read': reading['~read'], '~sent': reading['~sent'] }
  }
  return ((first: string | AnySchema, second: never, third?: Options) =>
    typeof first === 'string' ? extractor(first, second, third) : extractor(undefined, first, second)) as never
}

/** Finds the fields of a source in a request. */
type Find<Options extends ParameterOptions> = (
  exchange: Exchange,
  declared: Declared<Options>,
  spec: Spec,
) => Field | Refusal

/** Reads a source whose fields are there at once. A fast path is built at the first request, and tried before them. */
export function textReading<Options extends ParameterOptions>(
  declared: Declared<Options>,
  find: Find<Options>,
  fastPathOf?: (declared: Declared<Options>) => FastRead<Exchange>,
): Reading {
  let fastPath: FastRead<Exchange> | undefined
  return {
    '~read': (exchange, { spec }) => {
      const value = fastPathOf ? (fastPath ??= fastPathOf(declared))(exchange) : DOUBT
      if (value !== DOUBT) return value
      const root = find(exchange, declared, spec)
      return root instanceof Refusal ? declared.refuse(root) : declared.validate(root, spec)
    },
    '~sent': (exchange, { spec }) => {
      const root = find(exchange, declared, spec)
      return root instanceof Refusal || declared.isSent(root, spec)
    },
  }
}

/** Makes a source such as `cookie` from the function that finds its fields. */
export function textSource<In extends string, Options extends ParameterOptions>(
  kind: Kind,
  find: Find<Options>,
): ParameterSource<In, Options> {
  return parameterSource<In, Options>(kind, (declared) => textReading(declared, find))
}
