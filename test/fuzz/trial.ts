// One input, and all that must hold for it.

import assert from 'node:assert/strict'
import { handler } from 'reqbind'
import { Secret } from '../../src/extractors/secret.js'
import { drain, linesOf } from '../body/bodies.js'
import { inputFor, picker } from './inputs.js'
import { TARGETS } from './targets.js'

const BUILT_IN = [Object, Array, Set, Date, File, String, Function].map((type) => type.prototype)
const keysOfBuiltIns = () => BUILT_IN.map((prototype) => Reflect.ownKeys(prototype).length).join()
const KEYS_AT_START = keysOfBuiltIns()

/** 100 issues, each with a name and a pointer of 512 characters that JSON may escape sixfold. */
const MAX_PROBLEM_LENGTH = 700_000

function assertOrdinary(value) {
  for (const pending = [value]; pending.length; ) {
    let each = pending.pop()
    if (each instanceof Secret) each = each.reveal()
    if (!each || typeof each !== 'object') continue
    const prototype = Object.getPrototypeOf(each)
    assert.ok(prototype === null || BUILT_IN.includes(prototype), 'A value has a prototype that is not built in.')
    if (each instanceof Date) assert.ok(!Number.isNaN(+each), 'A date is invalid.')
    else if (!(each instanceof File))
      for (const item of each instanceof Set ? each : Object.values(each)) pending.push(item)
  }
}

/** Does with a value what a handler would. */
function settled(kind, value) {
  if (kind === 'parts') return drain(value)
  if (kind === 'jsonLines') return linesOf(value, 1000)
  if (typeof value === 'function') return value({ etag: 'v1', modified: new Date(0) })?.status
  return value
}

export function trialOf(seed, number, hugeEvery = 300) {
  const names = Object.keys(TARGETS)
  const name = names[number % names.length]
  const pick = picker(seed, number)
  return { name, reader: pick(TARGETS[name].extractors.length), input: inputFor(TARGETS[name], pick, hugeEvery) }
}

/** Gives the status. Throws unless the input gives an ordinary value or a 4xx. */
export async function attempt({ name, reader, input }) {
  const { extractors, request, route } = TARGETS[name]
  const extractor = extractors[reader]
  const seen = []
  async function respond({ value }) {
    seen.push(await settled(extractor.kind, value))
    assertOrdinary(seen.at(-1))
    return new Response()
  }
  const handle = handler({ value: extractor }, respond, route)
  const response = await handle(request(input))
  if (extractor.kind === 'jsonLines' && input.length < 2000) {
    const bytewise = await handle(request(input, 1))
    assert.deepEqual([bytewise.status, seen[1]], [response.status, seen[0]], 'The chunks change the result.')
  }
  const { status } = response
  assert.ok(status === 200 || (status >= 400 && status < 500), `The status is ${status}.`)
  assert.ok((await response.text()).length < MAX_PROBLEM_LENGTH, 'The problem is too long.')
  assert.equal(keysOfBuiltIns(), KEYS_AT_START, 'A built-in prototype has changed.')
  return status
}
