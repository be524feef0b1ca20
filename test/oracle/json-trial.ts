import { isDeepStrictEqual } from 'node:util'
import { validator } from '../../src/decoding/validate.js'
import { Problem } from '../../src/problems/problem.js'
import { anySchema } from './any-schema.js'
import { show, TARGETS } from './builder.js'
import { dice } from './dice.js'

/** The value with a tripwire in each array, to learn whether valibot took one for an object. reqbind refuses that. */
function wired(value, onTrip) {
  if (typeof value !== 'object' || value === null) return value
  const entries = Object.entries(value).map(([key, child]) => [key, wired(child, onTrip)])
  if (!Array.isArray(value)) return Object.fromEntries(entries)
  const traps = {
    has(target, key) {
      if (/^\D/.test(String(key))) onTrip()
      return key in target
    },
    ownKeys(target) {
      onTrip()
      return Reflect.ownKeys(target)
    },
  }
  return new Proxy(
    entries.map(([, child]) => child),
    traps,
  )
}

/** Whether any option of the schema has an object where the value has an array, even one that valibot passes over. */
function hasListForObject(schema, value) {
  if (typeof value !== 'object' || value === null) return false
  const inner = schema.wrapped ?? TARGETS.get(schema.getter)
  if (inner || schema.options)
    return [inner || schema.options].flat().some((each) => each.kind && hasListForObject(each, value))
  if (schema.entries || schema.type === 'record') {
    if (Array.isArray(value)) return true
  } else if (!Array.isArray(value)) return false
  return Object.entries(value).some(([key, child]) => {
    const reader = (schema.entries ?? schema.items)?.[key] ?? schema.item ?? schema.rest ?? schema.value
    return reader && hasListForObject(reader, child)
  })
}

async function observed(log: string[], run) {
  log.length = 0
  const result = await (async () => run())().catch(() => ({ verdict: 'throws' }))
  // Asynchronous siblings of a check that threw are still at work, so their calls cannot be compared.
  // A copy with its own `~run` is told from the original by one run on a revoked proxy, which `v.custom` gets to see.
  const calls = log.filter((call) => !call.includes('<Revoked Proxy>')).sort()
  return { ...result, calls: result.verdict === 'throws' ? [] : calls }
}

/** One schema and one value, through `json`'s validator and through valibot. Gives the verdict, or throws. */
export async function jsonTrial(v, seed: number, global?: object, isPastBudget = false) {
  const build = () => {
    const log = []
    return { log, ...anySchema(v, dice(seed), log) }
  }
  const [ours, theirs, scout] = [build(), build(), build()]
  const input = ours.sample(dice(-seed))
  const copy = () => structuredClone(input)
  if (global) v.setGlobalConfig(global)
  try {
    let takesListForObject = false
    const tripping = wired(input, () => (takesListForObject = true))
    await v.safeParseAsync(scout.schema, tripping).catch(() => {})
    // Node shows a proxy of a list that starts with null as revoked, which can lead the scout's checks another way.
    const isMisled = show(tripping) !== show(input) && hasListForObject(scout.schema, input)
    if (takesListForObject || isMisled) return 'skipped'

    const expected = await observed(theirs.log, async () => {
      const { success, output } = await v.safeParseAsync(theirs.schema, copy())
      return success ? { verdict: 'accepts', output } : { verdict: 'refuses' }
    })
    const validate = validator(ours.schema, { in: 'body', isJson: true }, {})
    const actual = await observed(ours.log, async () => {
      const output = await validate(copy())
      return output instanceof Problem ? { verdict: 'refuses' } : { verdict: 'accepts', output }
    })
    if (isPastBudget && actual.verdict === 'refuses') return actual.verdict
    if (isPastBudget || hasListForObject(ours.schema, input)) actual.calls = expected.calls
    if (isDeepStrictEqual(actual, expected)) return expected.verdict
    throw new Error(`Seed ${seed}: ${ours.text()}\n on ${show(input)}\n gave ${show(actual)}\n not  ${show(expected)}`)
  } finally {
    v.deleteGlobalConfig()
  }
}
