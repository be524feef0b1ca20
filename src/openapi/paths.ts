import { freeName } from './names.js'
import type { OpenApiDocument } from './objects.js'
import type { PlacedOperation } from './operation/operations.js'

const EXPRESSION = /\{([^}]*)\}/g

/** A path without its parameters' names. A matrix parameter keeps its name, because the client sends that. */
function unnamed({ path, operation }: PlacedOperation): string {
  const isMatrix = (name: string): boolean =>
    operation.parameters?.some((each) => each.name === name && each.style === 'matrix') ?? false
  return path.replace(EXPRESSION, (whole, name) => (isMatrix(name) ? whole : '{}'))
}

/**
 * OpenAPI forbids two paths that differ in the names of their parameters alone, and two operations with one id.
 * So the first route names the parameters of a path, and answers for its method as it does in the router.
 */
export function pathsOf(operations: PlacedOperation[]): OpenApiDocument['paths'] {
  const paths: OpenApiDocument['paths'] = {}
  const firstPaths = new Map<string, string>()
  const ids: string[] = []
  for (const placed of operations) {
    const { method, operation } = placed
    const path = firstPaths.get(unnamed(placed)) ?? placed.path
    firstPaths.set(unnamed(placed), path)
    const item = (paths[path] ??= {})
    if (item[method]) continue
    item[method] = operation
    for (const [index, [, name = '']] of [...path.matchAll(EXPRESSION)].entries()) {
      const parameter = operation.parameters?.[index]
      if (parameter) parameter.name = name
    }
    if (operation.operationId !== undefined) ids.push((operation.operationId = freeName(operation.operationId, ids)))
  }
  return paths
}
