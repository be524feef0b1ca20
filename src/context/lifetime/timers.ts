/** Runtimes fire a longer timer at once. */
const LONGEST_MS = 2 ** 31 - 1

export type Timer = ReturnType<typeof setTimeout>

export function after(ms: number, run: () => void): Timer {
  return setTimeout(run, Math.min(ms, LONGEST_MS))
}

/** A timer that does not keep the process alive. */
export function afterInBackground(ms: number, run: () => void): Timer {
  const timer = after(ms, run)
  ;(timer as { unref?: () => void }).unref?.()
  return timer
}

export const nextTask = (): Promise<void> => new Promise((resolve) => after(0, resolve))
