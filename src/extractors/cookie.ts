import { scanCookies } from '../sources/cookies.js'
import { type ParameterOptions, type ParameterSource, parameterSource } from './parameter.js'

/**
 * Reads cookies. Of two with one name, the first wins.
 *
 * @example
 * cookie('session', secret(v.string()))
 */
export const cookie: ParameterSource<'cookie', Omit<ParameterOptions, 'repeated'>> = /* @__PURE__ */ parameterSource(
  'cookie',
  ({ validate }) =>
    (exchange) => {
      exchange.cookies ??= scanCookies(exchange.request.headers.get('cookie') ?? '')
      return validate(exchange.cookies)
    },
)
