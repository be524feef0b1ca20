import { type Decoder, decoderOf } from '../../decoding/wire/decoder.js'
import { type Entries, isEntries } from '../../decoding/wire/objects/decoder.js'
import { asSent } from '../../decoding/wire/plain-data.js'
import { Refusal } from '../../decoding/wire/refusal.js'
import { explain } from '../../decoding/words/nearest-member.js'
import { chain, type Eventually } from '../../eventually.js'
import type { Finding, Judgement } from '../../schema/finding.js'
import { type Shape, type ShapeOf, shape as shapeWith, withRivals } from '../../schema/shape.js'
import type { Reader, Run, Schema, Validation } from '../schema.js'
import { traitsOf } from '../traits.js'
import { TYPES } from '../types.js'
import type { Compiler } from './compiler.js'
import { decoded } from './judged.js'
import { refuse } from './refusing.js'
import { unbudgeted } from './validation.js'

interface Option {
  /** The key of each variant that it stands in, outermost first. */
  readonly tags: readonly (readonly [string, Shape])[]
  readonly findTags: Decoder
  readonly whole: Reader
}

/** An option's first tag that did not match. The more came before it, the nearer the option was. */
interface Miss {
  readonly rank: number
  readonly key: string
  readonly tag: Schema
  readonly input: unknown
  readonly failure: Judgement
}

function optionsOf(variant: Schema, outerKeys: string[], compiler: Compiler): Option[] {
  const keys = [...new Set([...outerKeys, variant.key])]
  const objects = variant.options.filter(({ type }) => type !== 'variant')
  const tagsByKey = keys.map((key) => withRivals(objects.map(({ entries }) => traitsOf(entries?.[key] as Schema))))
  return variant.options.flatMap((option) => {
    if (option.type === 'variant') return optionsOf(option, keys, compiler)
    const tags = keys.map((key, at) => [key, tagsByKey[at]?.[objects.indexOf(option)] as Shape] as const)
    const outline = shapeWith(option, { kind: 'object', entries: () => tags, others: () => 'drop' })
    return { tags, findTags: decoderOf(outline, compiler.rules), whole: compiler.reader(traitsOf(option)) }
  })
}

/** Chooses as valibot does: the first option whose tags match and whose value has the right types has the last word. */
export function variantRun(schema: Schema, shape: ShapeOf<'union'>, compiler: Compiler): Run {
  const options = optionsOf(schema, [], compiler)

  function missOf(option: Option, found: Entries, config: Validation, at = 0): Eventually<Miss | undefined> {
    const [key, tagShape] = option.tags[at] ?? []
    if (key === undefined || !tagShape) return undefined
    const [tag, input] = [tagShape.schema as Schema, found[key]]
    let outcome: Eventually<Judgement> = { value: undefined }
    if (key in found) outcome = compiler.reader(tagShape)['~run']({ value: input }, config)
    else if (!TYPES[tag.type]?.omissible)
      outcome = refuse({ ...tag, message: '' }, tagShape, input, new Refusal('missing'))
    return chain(outcome, (failure) => {
      const rank = 2 * at + (asSent(input, compiler.rules) === undefined ? 0 : 1)
      return failure.issues ? { rank, key, tag, input, failure } : missOf(option, found, config, at + 1)
    })
  }

  function wrongTag(input: unknown, validation: Validation, misses: Miss[]): Eventually<Judgement> {
    const nearest = misses.reduce((best, next) => (next.rank > best.rank ? next : best))
    const { key } = nearest
    const peers = misses.filter((miss) => miss.key === key)
    const expects = [...new Set(peers.map(({ tag }) => tag.expects))].join(' | ')
    const context = { ...schema, expects: peers.length > 1 ? `(${expects})` : expects }
    const finding = refuse(context, shape, asSent(nearest.input, compiler.rules)).issues?.[0] as Finding
    explain(
      finding,
      peers.map(({ failure }) => ({ ...failure, typed: false })),
    )
    return chain(decoded(shape, input, compiler, validation), (value) => {
      finding.path = [{ origin: 'value', input: value, key, value: finding.input }]
      return { typed: false, value, issues: [finding] }
    })
  }

  return ({ value: input }, validation) => {
    const misses: Miss[] = []
    const config = unbudgeted(validation, { abortEarly: true })

    function tryFrom(at: number, best?: Judgement): Eventually<Judgement> {
      const option = options[at]
      if (!option && (best || misses.length)) return best ?? wrongTag(input, validation, misses)
      const found = input instanceof Refusal ? input : option?.findTags(input)
      if (!option || !isEntries(found)) {
        return refuse(schema, shape, asSent(input, compiler.rules), found instanceof Refusal ? found : undefined)
      }
      return chain(missOf(option, found, config), (miss) => {
        if (miss) return misses.push(miss) && tryFrom(at + 1, best)
        const { doubts } = validation
        return chain(option.whole['~run']({ value: input }, validation), (outcome) => {
          const kept = !best || (!best.typed && outcome.typed) ? outcome : best
          // If this option failed for a reason of ours, valibot might have stopped at it. So we try no later one.
          return kept.issues && doubts === validation.doubts ? tryFrom(at + 1, kept) : kept
        })
      }) as Eventually<Judgement>
    }
    return tryFrom(0)
  }
}
