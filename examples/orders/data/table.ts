/** Numbered rows in memory. Once it is full, each new row pushes out the oldest. */
export class Table<Row extends { readonly id: number }> {
  readonly #rows = new Map<number, Row>()
  readonly #capacity: number
  #lastId = 0

  constructor(capacity: number) {
    this.#capacity = capacity
  }

  add(values: Omit<Row, 'id'>): Row {
    const row = { id: ++this.#lastId, ...values } as Row
    this.#rows.set(row.id, row)
    this.#rows.delete(row.id - this.#capacity)
    return row
  }

  get(id: number): Row | undefined {
    return this.#rows.get(id)
  }

  /** Oldest first. */
  all(): Row[] {
    return [...this.#rows.values()]
  }
}
