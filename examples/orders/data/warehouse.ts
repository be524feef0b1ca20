import { setTimeout as delay } from 'node:timers/promises'
import type { Order } from './order.js'

const LATENCY_MS = 10

export interface WarehouseSession {
  readonly login: string
  locate(order: Order): Promise<string>
  close(): Promise<void>
}

/** Plays a legacy back end: it is slow, and it refuses a login whose last session is still open. */
export class Warehouse {
  readonly #inUse = new Set<string>()
  readonly #sessions = { opened: 0, closed: 0, refused: 0 }

  async open(login: string): Promise<WarehouseSession> {
    if (this.#inUse.has(login)) {
      this.#sessions.refused++
      throw new Error(`The login "${login}" has a session already.`)
    }
    this.#inUse.add(login)
    this.#sessions.opened++
    await delay(LATENCY_MS)
    return {
      login,
      locate: ({ id, item }) => delay(LATENCY_MS, `${item.toUpperCase()}-${1 + (id % 12)}`),
      close: async () => {
        await delay(LATENCY_MS)
        this.#inUse.delete(login)
        this.#sessions.closed++
      },
    }
  }

  get sessions(): Readonly<Record<'opened' | 'closed' | 'refused', number>> {
    return this.#sessions
  }
}
