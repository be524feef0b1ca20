const fold = (name: string): string => name.toLowerCase().replace(/[-_]/g, '')

/** Whether one insertion, deletion, replacement or swap turns `a` into `b`. */
function isOneEditApart(a: string, b: string): boolean {
  let at = 0
  while (at < a.length && a[at] === b[at]) at++
  const agree = (skipA: number, skipB: number): boolean => a.slice(at + skipA) === b.slice(at + skipB)
  const swapped = a[at] === b[at + 1] && a[at + 1] === b[at]
  return agree(1, 1) || agree(1, 0) || agree(0, 1) || (swapped && agree(2, 2))
}

/** The candidate that differs from `name` only in case, dashes and underscores, or by one slip. */
export function nearMiss(name: string, candidates: Iterable<string>): string | undefined {
  const wanted = fold(name)
  for (const candidate of candidates) {
    if (candidate === name || Math.abs(candidate.length - name.length) > 4) continue
    const given = fold(candidate)
    // Among very short names, everything is one slip from everything else.
    const isLong = Math.max(wanted.length, given.length) > 2
    if (given === wanted || (isLong && isOneEditApart(wanted, given))) return candidate
  }
  return undefined
}
