import { descriptionIn } from '../../openapi/routes/description.js'
import type { Endpoint } from '../../openapi/routes/endpoint.js'
import { hasBody, inputsOf } from '../../openapi/routes/inputs.js'
import { entryOf, globalType, objectOf, type Type, unionOf } from '../model/type.js'
import type { Typing } from '../model/typing.js'
import { bodyOf, mistakesNoBody } from './body.js'
import { parametersOf } from './parameters.js'
import { pathOf } from './path.js'
import { responsesOf } from './responses.js'
import { needsNothing } from './sources.js'
import type { Router } from './steps.js'

/** A route's member of the interface `Routes`, and its row in the table. */
export interface ClientRoute {
  readonly type: Type
  readonly table: object
}

/** Unlike `{}`, it refuses an input that the route would not read. */
const NO_INPUT: Type = objectOf([], unionOf([]))

export function routeOf(endpoint: Endpoint, typing: Typing, router: Router): ClientRoute {
  const { method, stages } = endpoint
  const description = descriptionIn(stages)
  const roots = inputsOf(endpoint)
  const parts = Object.entries({
    path: pathOf(endpoint, roots, typing, router),
    query: parametersOf(roots, 'query', typing),
    headers: parametersOf(roots, 'header', typing),
    cookies: parametersOf(roots, 'cookie', typing),
    body: hasBody(method) ? bodyOf(roots, description, typing) : undefined,
  }).flatMap(([name, part]) => (part ? [{ name, ...part }] : []))
  const responses = responsesOf(method, roots, description, typing)

  const input = parts.length
    ? objectOf(parts.map(({ name, type, isOptional }) => entryOf(name, type, isOptional)))
    : NO_INPUT
  const type = objectOf([
    { ...entryOf('input', input, needsNothing(input)), isExact: true },
    entryOf('result', globalType('Result', responses.type)),
  ])
  const words = {
    description: [description.summary ?? [], description.description ?? []].flat().join('\n\n'),
    deprecated: description.deprecated,
  }
  const table = {
    ...Object.fromEntries(parts.map(({ name, table }) => [name, table])),
    needsBody: (hasBody(method) && mistakesNoBody(roots)) || undefined,
    responses: Object.keys(responses.table).length ? responses.table : undefined,
  }
  return { type: { ...type, words }, table }
}
