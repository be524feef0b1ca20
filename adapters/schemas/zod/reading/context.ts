import type { Eventually } from '../../../../src/eventually.js'
import type { Issue, Payload } from '../nodes/node.js'
import { fallbackMessage } from '../words/messages.js'

/** One run of a container or a union. zod starts all its children before it returns, so they can find it here. */
export interface Frame {
  /** What the container was given, with one level decoded. */
  readonly input: unknown
  readonly payload: Payload
  /** How many issues its children have raised. */
  spent: number
  /** Whether one of them is an issue that no intersection forgives. */
  hasFailed?: boolean
  /** What the members of a union gave. */
  results?: Eventually<Payload>[]
  /** Whether a child has given a promise. */
  isWaiting?: boolean
}

/**
 * zod's context for one run, and our state for that run. It has no `async` member: zod then waits only where
 * the user's code gives a promise, and generates no code.
 */
export class Context {
  readonly error = fallbackMessage
  readonly reportInput = true
  /** Whether the input came from a source of text, and not from a JSON body. */
  readonly isText: boolean
  frame: Frame | undefined = undefined
  /** An intersection forgives a key that only one of its members refuses. */
  mayForgiveKeys = false
  /** Refuses the input, because a container skipped children while all its issues might yet be forgiven. */
  unjudged: Issue | undefined = undefined
  /** Whether a member of an intersection has thrown, which tells that error from the intersection's own. */
  hasThrown = false
  /** What recursive schemas answered. */
  memo: Map<unknown, unknown> | undefined = undefined

  constructor(isText = false) {
    this.isText = isText
  }
}

/** Runs a schema on a `Field`, a JSON value or a `Refusal`. */
export type Read = (payload: Payload, context: Context) => Eventually<Payload>

/** A child throws this to end the loop of a container that has failed. */
export const ENOUGH: unique symbol = Symbol()

/** Calls zod's own `parse` with a frame for its children. */
export function within(frame: Frame, parse: Read, context: Context): Eventually<Payload> {
  const outer = context.frame
  context.frame = frame
  try {
    return parse(frame.payload, context)
  } catch (error) {
    if (error !== ENOUGH) throw error
    return frame.payload
  } finally {
    context.frame = outer
  }
}
