import { compiled, printTable, RUNTIMES, resultOf } from './programs.js'

interface Result {
  readonly title: string
  readonly micros: Record<string, number>
}

export const WORKLOADS: string[] = [
  'search',
  'invalid',
  'table',
  'json',
  'form',
  'badForm',
  'upload',
  'context',
  'respond1',
  'respond100',
  'zodSearch',
]

/** A contender's time, and the first contender's throughput against its own. */
function cellOf({ micros }: Result, name: string): string {
  const [ours = 0, theirs = 0] = [Object.values(micros)[0], micros[name]]
  return `${theirs.toFixed(theirs < 100 ? 1 : 0)} (${(theirs / ours).toFixed(2)}x)`
}

/** Each workload gets a process of its own, so that one does not shape the engine's view of the next. */
export function throughput(workloads: string[]): void {
  const script = compiled('in-process')
  const rows = [['Workload', 'Contender', ...RUNTIMES]]
  for (const workload of workloads) {
    const results = RUNTIMES.map((runtime) => resultOf<Result>(runtime, script, workload))
    const { title, micros } = results[0] as Result
    for (const name of Object.keys(micros)) rows.push([title, name, ...results.map((result) => cellOf(result, name))])
  }
  printTable("Microseconds a request in process, and reqbind's throughput against each", rows)
}
