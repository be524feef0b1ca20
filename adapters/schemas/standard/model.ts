import * as v from 'valibot'
import { remember } from '../../../src/decoding/memo.js'
import { outlineOf } from '../../../src/decoding/outline.js'
import { modelOf as valibotModelOf } from '../../../src/decoding/validate.js'
import type { Rules } from '../../../src/decoding/wire/options.js'
import { DOUBT } from '../../../src/decoding/wire/shortcuts/shortcut.js'
import { chain, type Eventually } from '../../../src/eventually.js'
import { hide } from '../../../src/extractors/secret.js'
import type { Finding, Judgement } from '../../../src/schema/finding.js'
import type { Compiled, Model } from '../../../src/schema/library.js'
import type { Outline } from '../../../src/schema/outline/outline.js'
import type { TypedSchema } from '../../../src/schema/types.js'
import { piped } from './checks.js'
import { optionalOf } from './containers.js'
import { failureOf, overLimit } from './findings.js'
import type { Json, Standard } from './json-schema.js'
import { type Level, type MirrorOptions, mirrorOf } from './mirror.js'
import { type Lead, leadsOf, widened } from './overlaps.js'
import { jsonSchemaOf, quirksOf } from './vendors.js'

/** No JSON Schema says whether the whole value may be `undefined`, so the library is asked. */
function takesUndefined(schema: Standard): boolean {
  try {
    const result = schema['~standard'].validate(undefined)
    if (!(result instanceof Promise)) return !result.issues
    result.catch(() => {})
  } catch {
    // The user's code need not expect that value.
  }
  return false
}

/** The JSON Schema of the output, if the library can write one and it is not that of the input. */
function outputOf(schema: Standard, input: Json): Json | undefined {
  try {
    const output = jsonSchemaOf(schema, 'output')
    return JSON.stringify(output) === JSON.stringify(input) ? undefined : output
  } catch {
    return {}
  }
}

/** Names one of a schema's mirrors. One with a lead holds to the types alone. */
type Reading = Level | Lead

const PASSWORD = /* @__PURE__ */ v.metadata({ format: 'password' })

function build(given: Standard): Model {
  const schema = given['~hides'] ?? given
  const isSecret = schema !== given
  const quirks = quirksOf(schema)
  const input = jsonSchemaOf(schema, 'input')
  const output = outputOf(schema, input)
  const isOptional = takesUndefined(schema)
  let knownLeads: Lead[] | undefined
  const allLeads = (): Lead[] => (knownLeads ??= leadsOf(input))
  const [decoding, plain] = [new Map<Reading, Model>(), new Map<Reading, Model>()]

  function mirror(level: Level, options?: MirrorOptions): v.GenericSchema {
    const whole = mirrorOf(input, level, quirks, options)
    const rooted = isOptional && whole.type !== 'unknown' ? optionalOf(input, whole, { level, quirks }) : whole
    return piped(rooted, isSecret ? [PASSWORD] : [])
  }
  const at = (reading: Reading, isPlain = false): Model =>
    remember(isPlain ? plain : decoding, reading, () =>
      valibotModelOf(
        typeof reading === 'string' ? mirror(reading, { isPlain }) : mirror('types', { isPlain, lead: reading }),
      ),
    )
  const outputMirror =
    output && quirks.keepsUndeclared && valibotModelOf(mirrorOf(output, 'types', quirks, { isPlain: true }))

  function judge(value: unknown, suspected?: readonly Finding[]): Eventually<Judgement> {
    return chain(schema['~standard'].validate(value), (result) => {
      if (result.issues) return failureOf(result.issues, suspected)
      const stripped = outputMirror ? (outputMirror.run(result.value) as Judgement) : undefined
      const kept = stripped && !stripped.issues ? stripped.value : result.value
      return { typed: true, value: isSecret ? hide(kept) : kept }
    })
  }

  /** A library that may keep undeclared members only has a veto on the wide reading. The output is the narrow one's. */
  function judgeBoth(wide: unknown, narrow: unknown, suspected?: readonly Finding[]): Eventually<Judgement> {
    if (wide === narrow || quirks.dropsUndeclared) return judge(wide, suspected)
    return chain(judge(wide, suspected), (verdict) => (verdict.issues ? verdict : judge(narrow, suspected)))
  }

  /**
   * The first of the levels that the input fits gives the value that the library judges. The checks pick a union's
   * member and word the issues, but refuse nothing: a pattern, for one, has lost its flags.
   */
  function judged(
    levels: readonly Level[],
    leads: readonly Lead[],
    read: (reading: Reading) => Judgement,
    limit?: (value: unknown) => Judgement | undefined,
  ): Eventually<Judgement> {
    let first: Judgement | undefined
    for (const level of levels) {
      const outcome = read(level)
      if (!outcome.issues) {
        // A member that fails adds what it declares too, or the library could accept it for want of the bad value.
        const wide = leads.reduce((sofar, lead) => widened(sofar, read(lead).value), outcome.value)
        return limit?.(wide) ?? judgeBoth(wide, outcome.value, first?.issues)
      }
      first ??= outcome
    }
    return first as Judgement
  }

  function compile(rules: Rules, isFast?: boolean): Compiled {
    const compiled = new Map<Reading, Compiled>()
    function read(reading: Reading, sent: unknown): Judgement {
      const { shortcut, run } = remember(compiled, reading, () => at(reading).compile(rules, isFast))
      const value = shortcut ? shortcut.read(sent) : DOUBT
      return value === DOUBT ? (run(sent) as Judgement) : { value }
    }
    const limit = (value: unknown): Judgement | undefined => overLimit(value, rules.maxItems)
    // The HTML rules fill in a box that was never sent, and a veto must not turn on that.
    const leads = rules.html && !quirks.dropsUndeclared ? [] : allLeads()
    // Text is counted once it is decoded, because one pair can hold a whole list.
    const run: Compiled['run'] = (sent, isJson) =>
      (isJson && limit(sent)) || judged(['checks', 'types'], leads, (reading) => read(reading, sent), limit)
    return { shortcut: undefined, run }
  }

  function outline(): Outline {
    const first = mirror('document')
    const last = output ? mirrorOf(output, 'document', quirks) : first
    // The transform stands for whatever the library does between the two.
    const later = isSecret ? [PASSWORD, v.transform(hide)] : output ? [v.transform((value) => value), last] : []
    const copies = { input: outlineOf(first), output: outlineOf(last) }
    return Object.assign(outlineOf(piped(first, later)), { copies })
  }
  let outlined: Outline | undefined

  return {
    schema: given as TypedSchema,
    shape: at('checks').shape,
    compile,
    run: (value) =>
      judged(['checks', 'types', 'keys'], allLeads(), (reading) => at(reading, true).run(value) as Judgement),
    outline: () => (outlined ??= outline()),
    nameOf: ({ kind }) => (kind === 'file' ? 'a file' : 'an instance of a class'),
  }
}

/** A schema of any library that writes JSON Schema, as the rest of reqbind knows it. */
export function modelOf(given: TypedSchema, label: string): Model {
  const { vendor, validate, jsonSchema } = (given as Standard)['~standard']
  const needs = `${label} needs a schema with`
  if (typeof validate !== 'function' || !jsonSchema) {
    const lacking = typeof validate === 'function' ? 'jsonSchema' : 'validate'
    throw new TypeError(
      `${needs} ~standard.validate and a JSON Schema, and this one of ${vendor} has no ~standard.${lacking}. ` +
        "'reqbind/zod' takes those of zod 4, classic or mini, and of valibot, with no JSON Schema.",
    )
  }
  try {
    return build(given as Standard)
  } catch (cause) {
    throw new TypeError(`${needs} a JSON Schema that it can read. ${Object(cause).message}`, { cause })
  }
}
