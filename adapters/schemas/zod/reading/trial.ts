// The readers rely on how zod runs its schemas, which zod does not promise. One small trial shows whether they still can.

import { $ZodArray, $ZodCheckMinLength, $ZodDate, $ZodObject, $ZodString, $ZodStringFormat } from 'zod/v4/core'
import { DOUBT } from '../../../../src/decoding/wire/shortcuts/shortcut.js'
import type { Node, Payload } from '../nodes/node.js'
import { readersOf } from './compile.js'
import { Context } from './context.js'

function sample(): Node {
  const checks = [new $ZodCheckMinLength({ check: 'min_length', minimum: 1 })]
  const format = { type: 'string', check: 'string_format', format: 'a', pattern: /a/ } as const
  const shape = {
    days: new $ZodArray({ type: 'array', element: new $ZodDate({ type: 'date' }), checks }),
    format: new $ZodStringFormat(format),
    text: new $ZodString({ type: 'string', checks }),
  }
  return new $ZodObject({ type: 'object', shape }) as unknown as Node
}

const GOOD = { days: ['2024-05-01'], format: 'a', text: 'a' }
const FAULTS = [{ days: [] }, { days: ['a'] }, { format: 'b' }, { text: '' }]

function passes(): boolean {
  const { shortcut } = readersOf(sample(), {}, true)
  const { read } = readersOf(sample(), {}, false)
  const run = (value: object): Payload => read({ value, issues: [] }, new Context()) as Payload
  const { value, issues } = run(GOOD)
  const isRefused = (bad: object): boolean => run(bad).issues.length > 0 && (!shortcut || shortcut.read(bad) === DOUBT)
  return (
    issues.length === 0 &&
    (value as { days: unknown[] }).days[0] instanceof Date &&
    FAULTS.every((fault) => isRefused({ ...GOOD, ...fault }))
  )
}

let verdict: boolean | undefined

/** Whether the installed zod decodes good input and refuses bad input through our readers, on both paths. */
export function isZodReadable(): boolean {
  try {
    return (verdict ??= passes())
  } catch {
    return false
  }
}
