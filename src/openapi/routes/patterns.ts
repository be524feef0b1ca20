import { parameterName, splitPattern } from '../../sources/route.js'

/** A route's pattern, cut at its slashes: text, `:name`, `:name{regex}` or `*`. */
export type RouteSteps = readonly string[]

export function stepsOfPattern(pattern: string): RouteSteps {
  return splitPattern(pattern.startsWith('/') ? pattern : `/${pattern}`)
}

const isOptional = (step: string): boolean => step.startsWith(':') && step.endsWith('?')

export const isVariable = (step: string): boolean => step === '*' || parameterName(step) !== undefined

export const regexOf = (step: string): string | undefined => /^:[^{]+\{(.*)\}\??$/.exec(step)?.[1]

/** OpenAPI has no optional segment, so each length that a pattern allows is a path of its own, longest first. */
export function variantsOf(steps: RouteSteps): RouteSteps[] {
  if (!isOptional(steps.at(-1) ?? '')) return [steps]
  return [steps, ...variantsOf(steps.length > 1 ? steps.slice(0, -1) : [''])]
}

function coversStep(outer: string, inner: string): boolean {
  if (!isVariable(outer)) return outer === inner
  const regex = regexOf(outer)
  if (regex === undefined) return inner !== ''
  return isVariable(inner) ? regexOf(inner) === regex : new RegExp(`^(?:${regex})$`).test(inner)
}

function coversVariant(outer: RouteSteps, inner: RouteSteps): boolean {
  const last = outer.at(-1) ?? ''
  const takesRest = last.endsWith('*')
  const fixed = takesRest ? outer.slice(0, -1) : outer
  if (takesRest ? inner.length < fixed.length : inner.length !== fixed.length) return false
  const hasPrefix = !takesRest || (inner[fixed.length] ?? '').startsWith(last.slice(0, -1))
  return hasPrefix && fixed.every((step, index) => coversStep(step, inner[index] as string))
}

/** Whether every URL that `inner` matches also matches `outer`. */
export function covers(outer: RouteSteps, inner: RouteSteps): boolean {
  return variantsOf(outer).some((variant) => coversVariant(variant, inner))
}
