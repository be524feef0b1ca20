import { MAX_ISSUES } from '../../limits.js'
import { type Finding, type Judgement, type PathStep, placeOf } from '../../schema/finding.js'

const WRONG_TYPE = -2
const WRONG_TAG = -1
const MOST_ALTERNATIVES = 20

/** One finding for each unknown key that a finding stands for, or else itself. */
function byKey(finding: Finding): Finding[] {
  const { unknowns, path = [] } = finding
  if (!unknowns) return [finding]
  const pathTo = (key: string): PathStep[] => [...path.slice(0, -1), { ...(path.at(-1) as PathStep), key }]
  return unknowns.map(([key, refusal]) => ({ ...finding, unknowns: undefined, refusal, path: pathTo(key) }))
}

/** The findings to report: each union's gives way to those of its nearest member. */
export function unfolded(findings: readonly Finding[] = []): Finding[] {
  const flat: Finding[] = []
  for (const finding of findings) {
    if (flat.length >= MAX_ISSUES) break
    const { nearest, path } = finding
    if (!nearest) flat.push(...byKey(finding))
    else flat.push(...nearest.map((inner) => (path ? { ...inner, path: [...path, ...(inner.path ?? [])] } : inner)))
  }
  return flat.slice(0, MAX_ISSUES)
}

const isTag = ({ path, type }: Finding, wanted: string): boolean => path?.length === 1 && type === wanted

/** How near a failed member came: one of the two marks above, or how many of its children were given. */
function closeness({ typed, value, issues = [] }: Judgement, findings: Finding[]): number {
  const [first] = findings
  if (typed) return Number.MAX_SAFE_INTEGER
  if (findings.some((finding) => isTag(finding, 'literal'))) return WRONG_TAG
  // A variant that matched no tag has read none of the children, though it leaves them all in its value.
  if (issues.some((finding) => isTag(finding, 'variant'))) return 0
  if (!first?.path) return first?.kind === 'schema' && !first.refusal?.isFirm ? WRONG_TYPE : 0
  return Object.values(value ?? {}).filter((child) => child !== undefined).length
}

/** The findings of the member that the client most likely meant. Equally near ones pool their expectations. */
function nearestOf(failures: readonly Judgement[]): Finding[] {
  const all = failures.map(({ issues }) => unfolded(issues))
  const marks = failures.map((failure, at) => closeness(failure, all[at] as Finding[]))
  const mark = Math.max(...marks)
  const [best = [], ...peers] = all.filter((_, at) => marks[at] === mark)
  const pivot = (mark === WRONG_TAG && best.find(({ type }) => type === 'literal')) || best[0]
  if (!pivot || (mark >= 0 && (pivot.path || !peers.length))) return best

  const rivals = peers.flatMap((peer) => peer.find((finding) => placeOf(finding) === placeOf(pivot)) ?? [])
  const alternatives = [pivot, ...rivals].flatMap((rival) => [rival, ...(rival.alternatives ?? [])])
  return [{ ...pivot, alternatives: alternatives.slice(1, MOST_ALTERNATIVES + 1) }]
}

/** Notes on a union's own finding why its members failed. A message on the union answers for them all. */
export function explain(finding: Finding, failures: readonly Judgement[]): void {
  const nearest = nearestOf(failures)
  const [first] = nearest
  finding.issues = undefined
  if (!first) return
  if (!finding.message || first.refusal?.isFirm) finding.nearest = nearest
  else if (!first.path) finding.refusal = first.refusal
}
