import type { Exchange, Host } from '../../binding/exchange.js'
import { runsOn, streamOf } from '../../runtimes/ask.js'

/** A host that catches errors and keeps a response of its own. */
export interface Framework extends Host {
  /** Set if its `waitUntil` is slow where the runtime has none. */
  readonly isSlowToAsk?: boolean
  /** The response that it would send now. */
  responseSoFar?(): Response | undefined
  /** Forgets the response so far, so that an error inherits nothing from a success. Gives the headers that stay. */
  discard?(): Headers
  /** The headers that middleware has set, for a refusal to keep. */
  headersSoFar?(): Headers
  /** Called when a cleanup begins to wait for the response. */
  expectCleanups?(): void
  /** Passes through `amend` each response that it takes for an error, and any other once `isDue`. */
  amendAnswers?(amend: (response: Response) => Response, isDue: () => boolean): void
  /** Called when the outermost layer throws, with the headers that the answer to that error should have. */
  expectError?(headers: Headers): void
}

export const frameworkOf = (exchange: Exchange): Framework | undefined => exchange.host

/** Whether this is the layer that the framework itself called, which hands its errors to it. */
export const isCalledByFramework = (exchange: Exchange): boolean =>
  frameworkOf(exchange)?.caught !== undefined && exchange.host !== exchange.parent?.host

/** A runtime's own server has no `waitUntil`. A slow framework on it is asked only if cleanups outlast the response. */
export const isAskedLate = (root: Exchange): boolean => frameworkOf(root)?.isSlowToAsk === true && runsOn(root)

/** Whether nothing will send a response. */
export type DropTest = (response: Response) => boolean

/** Tells whether the framework has put another response in the place of one, if it keeps a response of its own. */
export function dropTestOf(exchange: Exchange): DropTest | undefined {
  const framework = frameworkOf(exchange)
  if (!framework?.responseSoFar) return undefined
  return (response) => {
    try {
      const kept = framework.responseSoFar?.()
      if (!kept || kept === response) return false
      const stream = streamOf(response)
      return stream ? stream !== streamOf(kept) : kept.status !== response.status
    } catch {
      // A server may refuse to show a stream that it is sending, which is then another than this one.
      return true
    }
  }
}
