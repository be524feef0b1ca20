// Climbs towards the costliest request of each medium, in time and in memory, until its time is up.
// It names each recipe first, so that a hang or a crash can be traced.

import { picker } from '../inputs.js'
import { cheapest, ordinaryMs, senderOf } from './measure.js'
import { COST_TARGETS } from './targets.js'
import { varied } from './templates.js'

/** For each medium and each measure, so many of the costliest recipes are varied further. */
const KEPT = 4

const [seed, seconds] = process.argv.slice(2, 4).map(Number)
const media = process.argv.length > 4 ? process.argv.slice(4) : Object.keys(COST_TARGETS)
const used = () => (process.cpuUsage().user + process.cpuUsage().system) / 1e6
const tell = (message) => new Promise((sent) => process.send({ ...message, used: used() }, sent))
const climbs = []
for (const medium of media) climbs.push({ medium, ordinary: await ordinaryMs(medium), spentMs: 0, ms: [], mb: [] })

function nextRecipe({ medium, ms, mb }, pick) {
  const target = COST_TARGETS[medium]
  const kept = pick(4) ? ms : mb
  if (kept.length && pick(3)) return varied(kept[pick(kept.length)].recipe, target, pick)
  const { template, inner, most } = target.seeds[pick(target.seeds.length)]
  return varied({ template, inner, most, reader: pick(target.extractors.length) }, target, pick)
}

/** One place for each extractor, so that the climb does not gather on a single hill. */
function keep(climb, measure, trial) {
  const ranked = [...climb[measure], trial].sort((a, b) => b[measure] - a[measure])
  const isFirst = ({ recipe }, at) => ranked.findIndex((other) => other.recipe.reader === recipe.reader) === at
  climb[measure] = ranked.filter(isFirst).slice(0, KEPT)
}

for (let number = 0; used() < seconds; number++) {
  const climb = climbs.reduce((least, next) => (next.spentMs < least.spentMs ? next : least))
  const { medium, ordinary } = climb
  const recipe = nextRecipe(climb, picker(seed, number))
  const started = used()
  await tell({ medium, recipe })
  const send = senderOf(medium, COST_TARGETS[medium].extractors[recipe.reader], recipe)
  if (!send) continue
  let trial = await send()
  // A record must hold up in further runs.
  if (trial.ms > (climb.ms.at(-1)?.ms ?? 0)) trial = await cheapest(send, 2)
  const { status, ms, mb } = trial
  for (const measure of ['ms', 'mb']) keep(climb, measure, { recipe, ms, mb })
  await tell({ medium, recipe, status, ms, mb, times: ms / ordinary })
  // Media whose requests are small get a smaller share of the time.
  climb.spentMs += (used() - started) * 1000 * (ordinary < 5 ? 4 : 1)
}
process.disconnect()
