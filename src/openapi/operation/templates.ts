import { parameterName } from '../../sources/route.js'
import { freeName } from '../names.js'
import type { ParameterObject } from '../objects.js'
import { type Input, segmentIndex } from '../routes/inputs.js'
import { isVariable, type RouteSteps, regexOf } from '../routes/patterns.js'
import type { SchemaWriter } from '../schemas/writer.js'
import { fieldsOf } from './fields.js'
import { parameterOf, spread } from './parameters.js'
import { needsJson } from './styles.js'
import { joinFields, type WireField } from './wire-field.js'

/** An OpenAPI path, with the parameters that it names, in their order. */
export interface Template {
  readonly path: string
  readonly parameters: ParameterObject[]
}

interface Segment {
  readonly step: string
  /** What `path` extractors make of a variable step. */
  readonly value: WireField
  readonly matrix: WireField[]
}

/** Middleware may know a step by another name, so a field is found by its position. */
function valueAt(index: number, step: string, inputs: Input[], writer: SchemaWriter): WireField {
  const groups = inputs
    .filter(({ kind }) => kind === 'path')
    .map((input) => {
      const name = parameterName(input.steps[index] ?? '')
      const fields = name === undefined ? [] : fieldsOf(input, writer)
      const field = fields.find((each) => each.name === name) ?? fields.find((each) => each.name === undefined)
      return field ? [{ ...field, name: step }] : []
    })
  const regex = regexOf(step)
  const pattern = regex === undefined ? {} : { pattern: `^(?:${regex})$` }
  const [declared] = joinFields(groups, 'allOf')
  if (declared)
    return declared.resolved.type === 'string' ? { ...declared, schema: { ...pattern, ...declared.schema } } : declared
  const schema = { type: 'string', ...pattern }
  return {
    name: step,
    required: true,
    schema,
    resolved: schema,
    layout: 'scalar',
    hasFile: false,
    isText: false,
    takesEmpty: false,
    separator: undefined,
  }
}

function matrixParameter(name: string, field: WireField): [text: string, parameter: ParameterObject] {
  if (field.name === undefined) return [`{${name}}`, parameterOf(name, spread(field), 'matrix')]
  // The matrix style writes the parameter's own name, and has no JSON form. Failing it, the template holds the key.
  const isStyled = name === field.name && !needsJson(field, 'matrix')
  const parameter = parameterOf(name, field, isStyled ? 'matrix' : 'path')
  if (!field.required) parameter.description = `${parameter.description ?? ''} An empty value leaves it out.`.trim()
  return [isStyled ? `{${name}}` : `;${field.name}={${name}}`, parameter]
}

function templateOf(segments: Segment[]): Template {
  const parameters: ParameterObject[] = []
  const own = segments.flatMap(({ step }) => parameterName(step) ?? [])
  const taken = (): string[] => parameters.map(({ name }) => name)

  const texts = segments.map(({ step, value, matrix }) => {
    let text = step.replace(/\*$/, '')
    if (isVariable(step) || step.endsWith('*')) {
      const name = freeName(parameterName(step) ?? freeName('wildcard', own), taken())
      parameters.push(parameterOf(name, value, 'path'))
      text = isVariable(step) ? `{${name}}` : `${text}{${name}}`
    }
    for (const field of matrix) {
      const [more, parameter] = matrixParameter(freeName(field.name ?? 'matrix', [...own, ...taken()]), field)
      parameters.push(parameter)
      text += more
    }
    return text
  })
  return { path: `/${texts.join('/')}`, parameters }
}

/** A path parameter cannot be optional. So optional matrix parameters give two paths: with them all, and with none. */
export function templatesOf(steps: RouteSteps, inputs: Input[], writer: SchemaWriter): Template[] {
  const segments = steps.map((step, index): Segment => {
    const readers = inputs.filter((input) => input.kind === 'matrix' && segmentIndex(input, steps) === index)
    const groups = readers.map((input) => fieldsOf(input, writer))
    return { step, value: valueAt(index, step, inputs, writer), matrix: joinFields(groups, 'allOf') }
  })
  const least = segments.map((segment) => ({ ...segment, matrix: segment.matrix.filter(({ required }) => required) }))
  const hasOptional = segments.some(({ matrix }) => matrix.some(({ required }) => !required))
  return (hasOptional ? [segments, least] : [segments]).map(templateOf)
}
