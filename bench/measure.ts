export function median(numbers: number[]): number {
  const sorted = [...numbers].sort((a, b) => a - b)
  return (Number(sorted[(sorted.length - 1) >> 1]) + Number(sorted[sorted.length >> 1])) / 2
}

/** Microseconds for each of `batch` requests, served one after another. */
export async function time<Input>(
  fetch: (input: Input) => unknown,
  request: () => Input,
  batch: number,
): Promise<number> {
  const requests = Array.from({ length: batch }, request)
  const start = performance.now()
  // A server lets go of a request that it has answered, and of all that hangs on it.
  while (requests.length) await fetch(requests.pop() as Input)
  return ((performance.now() - start) * 1000) / batch
}

/**
 * Each contender's median over rounds. Every round runs them all, starting one further on, so that
 * drift and garbage fall on all alike. The first quarter of the rounds only warms the engine up.
 */
export async function interleave(
  runs: Record<string, () => Promise<number>>,
  rounds: number,
): Promise<Record<string, number>> {
  const samples = Object.entries(runs).map(([name, run]) => ({ name, run, times: [] as number[] }))
  for (let round = 0; round < rounds; round++) {
    const shift = round % samples.length
    const order = [...samples.slice(shift), ...samples.slice(0, shift)]
    for (const { run, times } of round % 2 ? order : order.reverse()) times.push(await run())
    await new Promise((resolve) => setTimeout(resolve))
  }
  return Object.fromEntries(samples.map(({ name, times }) => [name, median(times.slice(rounds >> 2))]))
}
