import type { Exchange } from '../../../src/binding/exchange.js'
import type { Extractor } from '../../../src/binding/extractor.js'
import { adopted } from '../../../src/decoding/adopting.js'
import { checkSchema, fieldValidator, modelOf, type Validator } from '../../../src/decoding/validate.js'
import { report } from '../../../src/decoding/words/report.js'
import { chain } from '../../../src/eventually.js'
import { type Issue, Problem } from '../../../src/problems/problem.js'
import type { OutputOf, TypedSchema } from '../../../src/schema/types.js'
import { Field } from '../../../src/sources/field.js'
import { LITERAL, PERCENT } from '../../../src/sources/syntax.js'

/** Looks outwards from the handler, because a wrapper may add bindings, and a router may pass none on. */
function bindingOf(name: string, exchange: Exchange | undefined): unknown {
  if (!exchange) return undefined
  return (exchange.args[0] as Record<string, unknown> | undefined)?.[name] ?? bindingOf(name, exchange.parent)
}

const notSet = (name: string): Error => new Error(`The binding "${name}" is not set.`)

/** Gives the schema's output or throws. A binding may be a secret, so the error never holds its value. */
function checker(name: string, given: TypedSchema): Validator<unknown> {
  const label = `env('${name}')`
  const schema = adopted(given, label)
  const model = modelOf(schema, label)
  const place = { in: 'query', name, isJson: false } as const
  // Compiled on first use, because a schema for an object such as a database need not be one for text.
  let decode: Validator<Field> | undefined

  function fail(issues: readonly Issue[]): never {
    const details = issues.map((issue) => (issue.name === name ? issue.detail : `${issue.name}: ${issue.detail}`))
    throw new Error(`The binding "${name}" is invalid. ${details.join(' ')}`)
  }

  return (binding) => {
    if (typeof binding === 'string') {
      const root = new Field({ ...LITERAL, split: PERCENT.split })
      root.add(name, binding)
      if (!decode) checkSchema(schema, { source: 'env', name, files: false }, {})
      decode ??= fieldValidator(schema, place, {})
      return chain(decode(root), (outcome) => (outcome instanceof Problem ? fail(outcome.errors) : outcome))
    }
    return chain(model.run(binding), ({ value, issues }) => {
      if (issues && binding === undefined) throw notSet(name)
      return issues ? fail(report(issues, place)) : value
    })
  }
}

/**
 * Reads a variable, secret or other binding. Text is decoded like a query parameter. If the binding is
 * absent or invalid, `env` throws and the client gets a 500. Another library's schema works once its entry is imported.
 *
 * @example
 * handler({ limit: env('LIMIT', v.number()), cache: env<KVNamespace>('CACHE') }, respond)
 */
export function env<S extends TypedSchema>(name: string, schema: S): Extractor<OutputOf<S>, never, never>
export function env<T = unknown>(name: string): Extractor<T, never, never>
export function env(name: string, schema?: TypedSchema): Extractor<unknown, never, never> {
  const check = schema && checker(name, schema)
  return {
    kind: 'env',
    '~read': (exchange) => {
      const binding = bindingOf(name, exchange)
      if (!check && binding === undefined) throw notSet(name)
      return check ? check(binding) : binding
    },
  }
}
