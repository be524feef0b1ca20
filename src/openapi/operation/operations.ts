import { extensionsOf } from '../extensions.js'
import { jsonValue } from '../json-value.js'
import type { Components, Operation } from '../objects.js'
import { descriptionIn } from '../routes/description.js'
import type { Endpoint } from '../routes/endpoint.js'
import { flatten, hasBody, inputsOf } from '../routes/inputs.js'
import { repliesOf } from '../routes/replies.js'
import type { SchemaWriter } from '../schemas/writer.js'
import { securityOf } from '../security/requirements.js'
import { parametersOf } from './parameters.js'
import { requestBodyOf } from './request-body.js'
import { responsesOf } from './responses.js'
import { templatesOf } from './templates.js'

/** An operation in its place. Its path parameters come first, in the order of the path. */
export interface PlacedOperation {
  readonly path: string
  readonly method: string
  readonly operation: Operation
}

export function operationsOf(endpoint: Endpoint, writer: SchemaWriter, components: Components): PlacedOperation[] {
  const { method, steps, stages } = endpoint
  const given = descriptionIn(stages)
  if (given.hidden) return []
  const { operationId, summary, description, tags, deprecated, externalDocs, servers } = given
  const roots = inputsOf(endpoint)
  const inputs = flatten(roots)
  const security = securityOf(roots, components)
  const others = parametersOf(inputs, writer)

  return templatesOf(steps, inputs, writer).map(({ path, parameters: inPath }) => {
    const parameters = [...inPath, ...others]
    // The copy drops what is undefined, and shares nothing with another operation.
    const operation = jsonValue({
      operationId,
      summary,
      description,
      tags: tags?.length ? tags : undefined,
      deprecated,
      parameters: parameters.length ? parameters : undefined,
      requestBody: hasBody(method) ? requestBodyOf(roots, given, writer) : undefined,
      responses: responsesOf(repliesOf(roots, given), writer),
      security: given.security ?? security,
      externalDocs,
      servers,
      ...extensionsOf(given),
    }) as Operation
    return { path, method, operation }
  })
}
