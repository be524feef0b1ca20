import type { Refusal } from '../decoding/wire/refusal.js'

/** One step from a value down to one of its children. */
export interface PathStep {
  readonly origin: 'key' | 'value'
  /** The list or object. */
  readonly input: unknown
  readonly key: unknown
  readonly value: unknown
}

/** An issue as a schema library reports it, before it has words. valibot's have this form as they are. */
export interface Finding {
  /** `'schema'` for a value of the wrong type. */
  readonly kind: string
  /** The type or check that failed, such as `'number'` or `'min_length'`. */
  readonly type: string
  readonly input: unknown
  readonly expected: string | null
  /** For a check of a size: the size that it found. */
  readonly received?: unknown
  /** What the check was given, such as a bound. For a choice, its values. */
  requirement?: unknown
  /** What the user attached to a check of their own. */
  readonly params?: unknown
  /** Empty unless the user wrote one. */
  message: string
  path?: PathStep[] | undefined
  /** The findings of all the members of a union that ran without us. */
  issues?: Finding[] | undefined
  /** Why decoding failed. */
  refusal?: Refusal | undefined
  /** For a union: the findings of the member that was meant, which are reported in its place. */
  nearest?: Finding[]
  /** For a strict object's first unknown key: all of them, which are reported in its place. */
  unknowns?: [key: string, refusal: Refusal][] | undefined
  /** What the other members of a union expected in the same place. */
  alternatives?: Finding[]
}

/** What a schema made of an input. */
export interface Judgement {
  /** Whether the value has the right type throughout, even if a check failed. */
  typed?: boolean
  value: unknown
  issues?: Finding[] | undefined
}

export const placeOf = ({ path }: Finding): string => path?.map(({ key }) => key).join() ?? ''
