const NO_BYTES: Uint8Array = /* @__PURE__ */ new Uint8Array()

/** The start of something whose end has not arrived. It is one buffer, so tiny chunks do not cost an object each. */
export class HeldBytes {
  length = 0
  #buffer = NO_BYTES

  add(bytes: Uint8Array): void {
    const length = this.length + bytes.length
    if (length > this.#buffer.length) {
      const larger = new Uint8Array(Math.max(length, 2 * this.#buffer.length))
      larger.set(this.#buffer.subarray(0, this.length))
      this.#buffer = larger
    }
    this.#buffer.set(bytes, this.length)
    this.length = length
  }

  /** Gives all that is held, and then `last`. The result is good until the next call. */
  take(last: Uint8Array = NO_BYTES): Uint8Array {
    if (this.length === 0) return last
    this.add(last)
    const whole = this.#buffer.subarray(0, this.length)
    this.length = 0
    return whole
  }
}
