// What an outline is made of.

import type { Schema } from '../../../../src/valibot/schema.js'
import type { Node } from '../nodes/node.js'
import type { Step } from './steps.js'

/** The members of a valibot schema, less those that run it. */
export type Outline = Step & Readonly<Record<string, unknown>>

/** Gives the view of another schema. */
export interface Views {
  standIn(node: Node): Schema
  outline(node: Node): Outline
  /** The same for a child, which is a lazy schema where an object holds itself. */
  child(node: Node): Schema
}

export const schema = (type: string, members?: object): Outline => ({ kind: 'schema', type, ...members })

/** Inherits, because a spread would call the getter of a default. */
export const extended = (base: Outline, members: object): Outline => Object.assign(Object.create(base), members)

/** As in valibot, a pipe has the members of its first schema. */
export const piped = (first: Outline, steps: readonly Step[]): Outline =>
  steps.length ? extended(first, { pipe: [first, ...steps] }) : first

/** A pipe that starts with another zod schema, whose name the document can then use. */
export function after(first: Node, steps: readonly Step[], { outline, standIn }: Views): Outline {
  return extended(outline(first), { pipe: [standIn(first), ...steps] })
}
