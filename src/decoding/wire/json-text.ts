import { LEVEL_VALUES, MAX_DEPTH, MAX_ITEMS, VALUE_LENGTH } from '../../limits.js'
import type { Field } from '../../sources/field.js'
import { expand } from './expansion.js'
import type { ShapeLimits } from './options.js'
import { Refusal, tooDeep, tooMany } from './refusal.js'

/** Measures JSON without building it. Gives its lists and objects and its commas, or the limit that it passes. */
export function measureJson(text: string, limits: ShapeLimits): { nodes: number; commas: number } | Refusal {
  const { maxDepth = MAX_DEPTH, maxItems = MAX_ITEMS } = limits
  const outer: number[] = []
  // The items of the open list so far. An object's members are not counted.
  let items = Number.NaN
  let nodes = 0
  let commas = 0
  for (let at = 0; at < text.length; at++) {
    const character = text[at]
    if (character === '"') {
      for (at++; at < text.length && text[at] !== '"'; at++) if (text[at] === '\\') at++
    } else if (character === '[' || character === '{') {
      if (outer.push(items) > maxDepth) return tooDeep(limits)
      items = character === '[' ? 1 : Number.NaN
      nodes++
    } else if (character === ']' || character === '}') {
      items = outer.pop() ?? Number.NaN
    } else if (character === ',' && ++commas && ++items > maxItems) {
      return tooMany('items', limits)
    }
  }
  return { nodes, commas }
}

/** The parsed value, whatever its size, or a `Refusal`. */
export function parseUnmeasured(text: string): unknown {
  try {
    return JSON.parse(text)
  } catch (error) {
    // The engine's own message quotes the input, so only its position is kept, where it has one.
    const position = / JSON at position (\d+)(?: \(line \d+ column \d+\))?$/.exec((error as Error).message)?.[1]
    const where = position ? `. The syntax breaks at position ${position}` : ', with no comments, NaN or text around it'
    return new Refusal('invalid', `Expected well-formed JSON${where}.`, true)
  }
}

/** Parses the JSON text of a field, which counts towards all that its source expands to. */
export function parseJsonIn(field: Field, text: string, limits: ShapeLimits): unknown {
  const size = expand(field, text.length / VALUE_LENGTH, limits) ?? measureJson(text, limits)
  if (size instanceof Refusal) return size
  return expand(field, LEVEL_VALUES * size.nodes + size.commas, limits) ?? parseUnmeasured(text)
}
