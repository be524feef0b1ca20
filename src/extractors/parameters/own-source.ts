import type { Exchange } from '../../binding/exchange.js'
import type { Extractor } from '../../binding/extractor.js'
import { onDemand, remember } from '../../decoding/memo.js'
import { checkSchema, fieldValidator, shapeOf } from '../../decoding/validate.js'
import { sentTest } from '../../decoding/wire/sent.js'
import { checkLimits } from '../../limits.js'
import type { Issue } from '../../problems/problem.js'
import type { OutputOf, TypedSchema, ValibotSchema } from '../../schema/types.js'
import { Field } from '../../sources/field.js'
import { HEADER } from '../../sources/headers.js'
import type { Parameter, ParameterOptions } from './parameter.js'

/** Where `parameter` finds its text, and what its issues call that place. */
type OwnSource = {
  readonly in: Issue['in']
  readonly name: string
  /** Gives the text or texts, or `undefined` or `null` if the client sent none. */
  readonly find: (request: Request) => string | readonly string[] | null | undefined
}

/** The signature of `parameter`, for the schemas that an entry accepts. */
export interface ParameterSignature<Accepted extends TypedSchema> {
  parameter<S extends Accepted>(source: OwnSource, schema: S, options?: ParameterOptions): Parameter<OutputOf<S>, never>
}

const PLACES = ['query', 'header', 'cookie', 'path', 'matrix', 'body']

function checkSource(source: OwnSource | undefined): void {
  if (!PLACES.includes(`${source?.in}`) || typeof source?.name !== 'string' || typeof source.find !== 'function') {
    throw new TypeError(`parameter() needs { in, name, find }, where "in" is one of ${PLACES.join(', ')}.`)
  }
}

function fieldsIn(request: Request, { name, find }: OwnSource): Field {
  const root = new Field(HEADER)
  for (const text of [find(request) ?? []].flat() as unknown[]) {
    if (typeof text === 'string') root.add(name, text)
    else {
      // A promise's failure must not end the process.
      Promise.resolve(text).catch(() => {})
      throw new TypeError(
        `The find of parameter('${name}') must return a string, a list of them or undefined, at once.`,
      )
    }
  }
  return root
}

/**
 * Reads text that your own function finds in the request, by the rules for a header's value.
 *
 * @example
 * const subdomainOf = (request: Request) => /^(\w+)\.shop\./.exec(new URL(request.url).host)?.[1]
 * parameter({ in: 'header', name: 'host', find: subdomainOf }, v.picklist(['acme', 'globex']))
 */
export const parameter: ParameterSignature<ValibotSchema>['parameter'] = (source, schema, options = {}) => {
  checkSource(source)
  checkLimits(options)
  const { name } = source
  checkSchema(schema, { source: 'parameter', name, files: false }, options)
  const validate = onDemand(() => fieldValidator(schema, { in: source.in, name, isJson: false }, options))
  const isSent = onDemand(() => sentTest(shapeOf(schema), name, options))
  // `maybe` and `firstOf` ask whether it was sent before they read it, and `find` runs once for both.
  const found = new WeakMap<Exchange, Field>()
  const fieldsOf = (exchange: Exchange): Field => remember(found, exchange, () => fieldsIn(exchange.request, source))
  const reading: Pick<Extractor, '~read' | '~sent'> = {
    '~read': (exchange) => validate(fieldsOf(exchange)),
    '~sent': (exchange) => isSent(fieldsOf(exchange)),
  }
  return { kind: 'parameter', name, schema, options, ...reading } as never
}
