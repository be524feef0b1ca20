import type { Exchange } from '../binding/exchange.js'
import { type Extractor, Later } from '../binding/extractor.js'
import { BodyFault, unsupported } from '../body/fault.js'
import type { SharedBody } from '../body/shared.js'
import type { FailureOptions } from '../problems/failure.js'

/** Options of every extractor that reads the body. */
export interface BodyOptions extends FailureOptions {
  /** The most bytes of the body, once decompressed. Past it, the answer is 413. */
  readonly maxBytes?: number
}

/** An extractor of a whole body. */
export interface BodyExtractor<Value = unknown, Input = unknown, Options = BodyOptions>
  extends Extractor<Value, never, Input> {
  readonly options: Options
}

const LIMITS = ['maxBytes', 'maxFileBytes', 'maxParts', 'maxItems', 'maxDepth']

/** Nothing is greater than `NaN` or `'1mb'`, so such a limit would silently be none. */
function checkLimits(options: object): void {
  for (const name of LIMITS) {
    const limit = (options as Record<string, unknown>)[name]
    if (limit === undefined || (typeof limit === 'number' && limit >= 0)) continue
    throw new RangeError(`${name} must be a number, 0 or more.`)
  }
}

/** Reads a body in its turn, and makes a problem of any fault in it. */
export function bodyReader(
  options: BodyOptions,
  read: (exchange: Exchange) => Promise<unknown>,
  isJson = false,
): Extractor['~read'] {
  checkLimits(options)
  function explain(error: unknown): unknown {
    if (error instanceof BodyFault) return error.toProblem(options, isJson)
    throw error
  }
  return (exchange) => new Later('body', () => read(exchange).catch(explain))
}

/** An empty body has no type to be wrong about. Any other of the wrong type is 415, even a broken one. */
export async function requireEmpty(body: SharedBody, expectedTypes: string): Promise<void> {
  if (await body.chunk(0).catch(() => true)) throw unsupported(`Expected a Content-Type of ${expectedTypes}.`)
}
