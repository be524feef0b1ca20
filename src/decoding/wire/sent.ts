import type { Shape } from '../../schema/shape.js'
import type { Field } from '../../sources/field.js'
import { extrasCopier } from './objects/extras.js'
import { childFinder, ownFinder } from './objects/names.js'
import type { Rules } from './options.js'
import { presence } from './presence/presence.js'
import { alternativesOf, entriesOf, takesAnyKey } from './walk.js'

type Test = (root: Field) => boolean

/** A blank counts as not sent, unless the schema gives it a meaning. */
function namedTest(name: string, shape: Shape, rules: Rules): Test {
  const find = ownFinder(name, shape, rules.nestedNames ?? [])
  const admit = presence({ ...shape, optional: true }, rules)
  return (root) => admit(find(root)) !== undefined
}

function beanTests(shape: Shape, rules: Rules): Test[] {
  if (shape.kind !== 'object') return shape.keyed ? [(root) => root.children().length > 0] : []
  const copyExtras = extrasCopier(shape, rules)
  const hasExtras: Test = (root) => {
    const extras = Object.create(null)
    return copyExtras?.(root, extras) !== undefined || Object.keys(extras).length > 0
  }
  return [...shape.entries().map(([name, entry]) => namedTest(name, entry, rules)), hasExtras]
}

/** Whether the client sent the parameter `name` or, with no name, any that a bean reads. It may well be invalid. */
export function sentTest(shape: Shape, name: string | undefined, rules: Rules): Test {
  if (name !== undefined) return namedTest(name, shape, rules)
  const tests = alternativesOf(shape).flatMap((each) => beanTests(each, rules))
  return (root) => tests.some((test) => test(root))
}

/** Whether the client sent any field of a form, even a blank one. */
export function postedTest(bean: Shape, rules: Rules): Test {
  const isSent = sentTest(bean, undefined, rules)
  const takesAny = alternativesOf(bean).some(takesAnyKey)
  const finders = entriesOf(bean).map(([name]) => childFinder(name))
  return (root) => (takesAny ? root.children().length > 0 : finders.some((find) => find(root)) || isSent(root))
}
