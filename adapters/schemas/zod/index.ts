import { registerConverter } from '../../../src/decoding/stand-ins.js'
import { accepted } from './accepting.js'

export * from '../../../src/index.js'
export {
  body,
  cookie,
  form,
  header,
  json,
  matrix,
  onProblem,
  path,
  query,
  responses,
  submission,
  text,
  type ZodParameterSource,
} from './extractors.js'
export { convert, secret } from './schemas.js'

registerConverter(accepted)
