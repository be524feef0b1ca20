// All that the wire's rules know of a schema. Each schema library has a table from its own types to these shapes.

import type { Eventually } from '../eventually.js'

/** What a schema's input can be, seen through its wrappers, pipes, unions and lazy schemas. */
export interface Traits {
  /** It takes `undefined`. */
  readonly optional: boolean
  /** An object around it does without its key. */
  readonly omissible: boolean
  readonly nullable: boolean
  /** It has a default, which an empty value stands for even where `null` is allowed. */
  readonly defaulted: boolean
  /** A fallback takes the place of any bad input. */
  readonly forgiving: boolean
  readonly secret: boolean
  /** A bare `?flag` means something. */
  readonly flag: boolean
  /** It names `''` as a value. */
  readonly blank: boolean
  /** It may take any string. */
  readonly text: boolean
  readonly file: boolean
  readonly list: boolean
  /** It may have named children. */
  readonly keyed: boolean
  /** What it takes is known only once there is an input. */
  readonly open: boolean
  /** Its text can never hold a comma, but for the one in an HTTP date. */
  readonly commaless: boolean
  /** It may hold schemas that its shape does not show, as a type that we do not know may. */
  readonly opaque: boolean
}

/** What an object does with a key that it does not declare. A shape reads the key's value. */
export type Others = 'drop' | 'refuse' | 'copy' | Shape

/** Children come from functions, because a schema may hold itself. */
export type Structure =
  | { readonly kind: 'string' | 'number' | 'bigint' | 'boolean' | 'date' | 'file' }
  /** `any` says nothing of its input, `nothing` takes no text, and no request can hold an `unreadable` value. */
  | { readonly kind: 'any' | 'nothing' | 'unreadable' }
  /** `rivals` are the choices beside it in a union, which make a change of letter case ambiguous. */
  | { readonly kind: 'choice'; readonly choices: readonly unknown[]; readonly rivals?: readonly unknown[] }
  | { readonly kind: 'list'; readonly isSet: boolean; item(): Shape }
  | { readonly kind: 'tuple'; places(): readonly Shape[]; others(): Others }
  /** `key` is a record's schema for its keys. */
  | {
      readonly kind: 'object'
      readonly key?: (() => Shape) | undefined
      entries(): readonly (readonly [string, Shape])[]
      others(): Others
    }
  /** A tagged union picks a member by its tags, and does not go on to the next if a check fails. */
  | { readonly kind: 'union'; readonly members: readonly Shape[]; readonly isTagged?: boolean }
  | { readonly kind: 'intersection'; readonly members: readonly Shape[] }
  /** `target` is what it gives for no input, where that can be known. `memo` lasts for one run. */
  | {
      readonly kind: 'lazy'
      readonly target: Shape | undefined
      resolve(input: unknown, memo: Map<unknown, unknown>): Eventually<Shape>
    }

export interface Stages {
  /** The schemas that get the value after this one, as in a pipe. A function among them is `ANYTHING`. */
  readonly later?: (() => readonly Shape[]) | undefined
}

/** `schema` is the library's own node, which the wire never looks into. */
export type Shape = Structure & Traits & Stages & { readonly schema: object }

export type ShapeOf<Kind extends Shape['kind']> = Shape & { readonly kind: Kind }

const PLAIN: Traits = {
  optional: false,
  omissible: false,
  nullable: false,
  defaulted: false,
  forgiving: false,
  secret: false,
  flag: false,
  blank: false,
  text: false,
  file: false,
  list: false,
  keyed: false,
  open: false,
  commaless: false,
  opaque: false,
}

function traitsAmong(members: readonly Shape[], needsAll: boolean): Partial<Traits> {
  const some = (trait: keyof Traits): boolean => members.some((member) => member[trait])
  const every = (trait: keyof Traits): boolean => members.every((member) => member[trait])
  const takes = needsAll ? every : some
  return {
    optional: takes('optional'),
    nullable: takes('nullable'),
    secret: some('secret'),
    flag: some('flag'),
    blank: some('blank'),
    text: some('text'),
    file: some('file'),
    list: some('list'),
    keyed: some('keyed'),
    open: some('open'),
    commaless: every('commaless'),
  }
}

function traitsOf(structure: Structure): Partial<Traits> {
  switch (structure.kind) {
    case 'string':
      return { text: true }
    case 'number':
    case 'bigint':
    case 'date':
    case 'nothing':
      return { commaless: true }
    case 'boolean':
      return { commaless: true, flag: true }
    case 'choice': {
      const { choices } = structure
      const commaless = choices.every((choice) => !String(choice).includes(','))
      return { commaless, flag: choices.includes(true), blank: choices.includes('') }
    }
    case 'file':
      return { file: true }
    case 'list':
    case 'tuple':
      return { list: true }
    case 'object':
      return { keyed: true }
    case 'union':
    case 'intersection':
      return traitsAmong(structure.members, structure.kind === 'intersection')
    case 'lazy':
      return {
        ...(structure.target ? traitsAmong([structure.target], false) : { keyed: true, text: true }),
        open: true,
      }
    case 'any':
      return { open: true, text: true }
    default:
      return {}
  }
}

/** A shape with the traits that follow from its structure, and any others that are given. */
export function shape(schema: object, structure: Structure & Stages & Partial<Traits>): Shape {
  return { ...PLAIN, schema, ...traitsOf(structure), ...structure }
}

/** Stands for a value that is taken as it comes, as the extras of a loose object are. */
export const ANYTHING: Shape = /* @__PURE__ */ shape({}, { kind: 'any', keyed: true })

/** Lets each choice among a union's members know of the others, so that `MB` is not taken for a neighbouring `mb`. */
export function withRivals(members: readonly Shape[]): Shape[] {
  const rivals = members.flatMap((member) => (member.kind === 'choice' ? member.choices : []))
  return members.map((member) => (member.kind === 'choice' ? { ...member, rivals } : member))
}
