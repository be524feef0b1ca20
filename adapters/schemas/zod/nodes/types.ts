import { COMMON_TYPES, type Row } from '../../../../src/schema/describing.js'
import type { Node } from './node.js'

const TYPES: Readonly<Record<string, Row | undefined>> = {
  ...COMMON_TYPES,
  template_literal: { kind: 'string' },
  transform: { kind: 'any', keyed: true },
  intersection: { kind: 'intersection' },
  pipe: { kind: 'pipe' },
  default: { kind: 'wrapper', optional: true, omissible: true, defaulted: true },
  prefault: { kind: 'wrapper', optional: true, omissible: true, defaulted: true },
  catch: { kind: 'wrapper', optional: true, omissible: true, forgiving: true },
  nonoptional: { kind: 'wrapper', optional: false, omissible: false },
  readonly: { kind: 'wrapper' },
  success: { kind: 'wrapper' },
}

/** A type that the table lacks gets plain data, and judges that by itself. */
export function rowOf({ _zod: { def, bag } }: Node): Row {
  const { Class } = bag
  if (!Class) return TYPES[def.type] ?? { kind: 'any', opaque: true }
  // This is `z.instanceof`.
  if (Class === File || Class === Blob) return { kind: 'file' }
  return { kind: Class === Date ? 'date' : 'unreadable' }
}
