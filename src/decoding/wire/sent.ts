import type { Shape } from '../../schema/shape.js'
import type { Field } from '../../sources/field.js'
import { childFinder } from './objects/entries.js'
import { extrasCopier } from './objects/extras.js'
import type { Rules } from './options.js'
import { presence } from './presence.js'
import { alternativesOf } from './walk.js'

type Test = (root: Field) => boolean

/** A blank counts as not sent, unless the schema gives it a meaning. */
function namedTest(name: string, shape: Shape, rules: Rules): Test {
  const find = childFinder(name)
  const admit = presence({ ...shape, optional: true }, { ...rules, html: false })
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
