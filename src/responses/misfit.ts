import type { Eventually } from '../eventually.js'
import type { Finding } from '../schema/finding.js'

/** A value that cannot be sent. It holds where and why, and never the value, because errors end up in logs. */
export class Misfit {
  readonly reason: string
  readonly keys: readonly unknown[]

  constructor(reason: string, keys: readonly unknown[] = []) {
    this.reason = reason
    this.keys = keys
  }

  /** The same, seen from the list or object that holds the value under `key`. */
  under(key: unknown): Misfit {
    return new Misfit(this.reason, [key, ...this.keys])
  }

  toError(status: number): TypeError {
    const name = this.keys.map((key, depth) => (depth ? `[${String(key ?? '')}]` : String(key ?? ''))).join('')
    return new TypeError(`respond(${status}): ${name ? `the member "${name}"` : 'the value'} ${this.reason}.`)
  }
}

function reasonOf({ kind, type, expected, path }: Finding): string {
  if (kind !== 'schema') return `fails the check "${type}"`
  if (expected === 'never') return 'is not allowed by the schema'
  if (path?.at(-1)?.origin === 'key' && path.at(-1)?.value === undefined) return 'is missing'
  return `does not fit the schema${expected ? `, which expects ${expected}` : ''}`
}

/** A union has an issue for each of its options. The deepest is from the option that came nearest. */
export function misfitOf(issue: Finding): Misfit {
  const keys = issue.path?.map(({ key }) => key) ?? []
  const [deepest] = issue.issues?.map(misfitOf).sort((a, b) => b.keys.length - a.keys.length) ?? []
  return deepest?.keys.length
    ? new Misfit(deepest.reason, [...keys, ...deepest.keys])
    : new Misfit(reasonOf(issue), keys)
}

/** Runs `work`. If that throws a misfit, or rejects with one, what `replace` makes of it is thrown in its place. */
export function onMisfit<T>(work: () => Eventually<T>, replace: (misfit: Misfit) => unknown): Eventually<T> {
  function rethrow(error: unknown): never {
    throw error instanceof Misfit ? replace(error) : error
  }
  try {
    const result = work()
    return result instanceof Promise ? result.catch(rethrow) : result
  } catch (error) {
    return rethrow(error)
  }
}
