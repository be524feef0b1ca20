import type { Shape } from '../../../schema/shape.js'
import type { Rules } from '../options.js'
import { arrayShortcut, objectShortcut, recordShortcut } from './containers.js'
import { scalarShortcut } from './scalars.js'
import type { Shortcut, ShortEntry } from './shortcut.js'

/** Makes the parts of a fast path. A library says which of its schemas are as simple as these, and adds their checks. */
export interface Builders {
  scalar(shape: Shape): Shortcut
  array(shape: Shape, item: Shortcut): Shortcut
  /** For an object that drops the keys that it does not declare. */
  object(entries: readonly ShortEntry[]): Shortcut | undefined
  /** For a record of any keys. `shape` is that of its values. */
  record(shape: Shape, value: Shortcut): Shortcut
}

/** The parts that decode a request's input. */
export const decodingBuilders = (rules: Rules): Builders => ({
  scalar: (shape) => scalarShortcut(shape, rules),
  array: (shape, item) => arrayShortcut(shape, rules, item),
  object: (entries) => objectShortcut(entries, rules),
  record: (shape, value) => recordShortcut(shape, rules, value),
})
