import { freeName } from '../../openapi/names.js'
import { isVariable, type RouteSteps } from '../../openapi/routes/patterns.js'
import { parameterName } from '../../sources/route.js'

/** A route's path as a caller writes it, such as `/orders/{id}`. */
export interface Template {
  readonly path: string
  /** The name of each step that takes a value. */
  readonly names: readonly (string | undefined)[]
}

/** Two steps with one name, and a `*`, get names of their own, as in the OpenAPI document. */
export function templateOf(steps: RouteSteps): Template {
  const declared = steps.flatMap((step) => parameterName(step) ?? [])
  const names: (string | undefined)[] = []
  const texts = steps.map((step) => {
    const wanted = parameterName(step) ?? (step.endsWith('*') ? freeName('wildcard', declared) : undefined)
    const name = wanted && freeName(wanted, names as string[])
    names.push(name)
    return name ? `${isVariable(step) ? '' : step.slice(0, -1)}{${name}}` : step
  })
  return { path: `/${texts.join('/')}`, names }
}
