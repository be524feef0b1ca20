import { hasFailed, type Outcome } from './cleanup.js'

const isRefusal = (outcome: Outcome): boolean => hasFailed(outcome) || (outcome.response?.status ?? 0) >= 400

/** Decides what cleanups are told about a request. A layer's success does not count if the request failed elsewhere. */
export class Judge {
  /** What the outermost layer gave. A layer that is still at work after that has been overtaken, as by a timeout. */
  #answer: Outcome | undefined = undefined
  /** An error that has been turned into a response. The layers around it get that response, but must not commit. */
  #blame: Outcome | undefined = undefined
  #final: Outcome = {}

  get isAnswered(): boolean {
    return this.#answer !== undefined
  }

  /** Whether the outermost layer has failed, or answered with 400 or more. */
  get isRefused(): boolean {
    return this.#answer !== undefined && isRefusal(this.#answer)
  }

  /** What the late cleanups are told. */
  get final(): Outcome {
    return this.#final
  }

  /** A layer begins. It may be a retry, which is not to blame for the attempt before it. */
  restart(): void {
    this.#blame = undefined
    if (!this.#answer && hasFailed(this.#final)) this.#final = {}
  }

  blame(error: unknown): void {
    this.#blame = { error }
  }

  /** What a layer's commits are told, given what the layer itself gave. */
  weigh(outcome: Outcome): Outcome {
    const refusal = this.isRefused ? this.#answer : undefined
    return this.#blame || refusal ? { ...this.#blame, ...outcome, ...refusal } : outcome
  }

  /** A layer has ended. Its error stays on record, even if an outer layer turns it into a response. */
  record(outcome: Outcome): void {
    const latest = this.#answer ? { ...outcome, ...this.#answer } : outcome
    this.#final = hasFailed(this.#final) ? { ...this.#final, ...latest } : latest
  }

  answer(outcome: Outcome): void {
    this.#answer = outcome
  }

  /** The response could not be sent, or its body has failed. An earlier error says more, so it stays. */
  recordLateError(error: unknown): void {
    this.#final = { error, ...this.#final }
  }
}
