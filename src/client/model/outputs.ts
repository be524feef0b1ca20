import type { Outline } from '../../schema/outline/outline.js'
import type { Effect } from '../../schema/outline/steps.js'
import { formsOf } from './forms.js'
import { arrayOf, isList, STRING, type Type, UNKNOWN, unionOf } from './type.js'

const isAbsence = ({ kind }: Type): boolean => kind === 'null' || kind === 'undefined'

/** The type of a value after a change. */
export function changed(before: Type, effect: Effect): Type {
  const forms = (): Type[] => formsOf(before)
  switch (effect) {
    case 'same':
      return before
    case 'tidied':
      return STRING
    case 'list':
      return arrayOf(UNKNOWN)
    case 'filtered':
      return unionOf(
        forms()
          .filter(isList)
          .map(({ places, rest }) => arrayOf(unionOf(places.concat(rest ?? [])))),
      )
    case 'clamped':
      return unionOf(forms().map((form) => (form.kind === 'literal' ? { kind: typeof form.value as 'number' } : form)))
    case 'secret':
      return unionOf([STRING, ...forms().filter(isAbsence)])
    default:
      return { kind: effect }
  }
}

/** Whether a wrapper's output can be the `null` or `undefined` that it lets in, or a default always takes its place. */
export function givesBack({ default: fill }: Outline & { kind: 'wrapper' }, absence: null | undefined): boolean {
  // A default that is worked out each time is a symbol here.
  return !fill || fill() === absence || (absence === null && typeof fill() === 'symbol')
}
