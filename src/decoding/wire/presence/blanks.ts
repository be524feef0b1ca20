import type { Shape, Traits } from '../../../schema/shape.js'
import type { Field, Raw } from '../../../sources/field.js'
import type { Rules } from '../options.js'
import { alternativesOf, entriesOf, someShape, takesAnyKey } from '../walk.js'

/** Whether `''` is a value for a schema. An unfilled file input has no text to keep. */
export const takesEmptyText = ({ blank, text, file }: Traits, { empty }: Rules): boolean =>
  blank || (empty === 'keep' && text && !file)

/** Whether a value counts as not given. */
export function isEmpty(raw: Raw, traits: Traits, rules: Rules): boolean {
  return (raw === '' || (raw === null && !traits.flag)) && !takesEmptyText(traits, rules)
}

/** Whether a blank item stands for something, and so keeps its place in a list. */
export const takesBlank = ({ optional, nullable }: Traits): boolean => optional || nullable

/** Whether the option `empty: 'keep'` applies to a schema, or to any below it. */
export const holdsKeptText = (shape: Shape, rules: Rules): boolean =>
  rules.empty === 'keep' && someShape(shape, (each) => takesEmptyText(each, rules))

/** A form clears a list with a hidden `tags[]=`, and the list must not get its default back. */
function isCleared(shape: Shape, field: Field, { html }: Rules): boolean {
  if (!html || !(shape.defaulted || shape.forgiving)) return false
  if (field.child('')) return alternativesOf(shape).some(({ kind }) => kind === 'list')
  return someEntry(shape, field, (entry, child) => isCleared(entry, child, { html }))
}

function someEntry(shape: Shape, field: Field, test: (entry: Shape, child: Field) => boolean): boolean {
  return entriesOf(shape).some(([name, entry]) => {
    const child = field.child(name)
    return child && test(entry, child)
  })
}

/** Whether nested keys whose values are all blank still say something. */
export function meansItsBlanks(shape: Shape, field: Field, rules: Rules): boolean {
  if (isCleared(shape, field, rules)) return true
  // A lone `tags[]=` is how clients write a list with no items.
  if (field.deeper?.length === 1 && field.child('')?.values.length) return false
  if (alternativesOf(shape).some((each) => (each.list || takesAnyKey(each)) && holdsKeptText(each, rules))) return true
  return someEntry(shape, field, (entry) => entry.blank || holdsKeptText(entry, rules))
}
