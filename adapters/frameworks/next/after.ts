import * as server from 'next/server.js'

/** Gives a task to Next's `after`, and says whether that took it. Outside Next's server, as in a unit test, it does not. */
function later(task: Promise<unknown> | (() => void)): boolean {
  try {
    server.after(task)
    return true
  } catch {
    return false
  }
}

export const waitUntil = (work: Promise<unknown>): void => void later(work)

/** Settles when the response is over. */
export const responseEnd = (): Promise<void> => new Promise((resolve) => later(resolve) || resolve())
