import { isNode } from './nodes/questions.js'
import { standIn } from './view/stand-in.js'

const SUPPORTED =
  "reqbind/zod takes schemas of zod 4, classic or mini, and of valibot. In zod 3.25, import from 'zod/v4'."

/** The stand-in for a zod 4 schema. It throws for a schema of an unknown library, and passes anything else on. */
export function accepted<T>(value: T): T {
  if (isNode(value)) return standIn(value) as T
  const members: object = Object(value)
  const isForeign = !('~run' in members) && ('~standard' in members || '_def' in members)
  if (isForeign) throw new TypeError(`This schema cannot be read. ${SUPPORTED}`)
  return value
}

const mapValues = (members: object, change: (value: unknown) => unknown): object =>
  Object.fromEntries(Object.entries(members).map(([name, value]) => [name, change(value)]))

/** Accepts the schemas that stand anywhere in plain objects, as in `{ 200: { schema, headers: { etag } } }`. */
export function acceptedWithin<T>(value: T): T {
  const visit = (each: unknown): unknown => {
    const found = accepted(each)
    const isPlain = typeof found === 'object' && found?.constructor === Object && !('~run' in found)
    return found === each && isPlain ? mapValues(found, visit) : found
  }
  return visit(value) as T
}

/** The same function, for which any argument may be a zod schema. */
export function accepting<Signatures>(fn: (...args: never[]) => unknown): Signatures {
  return ((...args: never[]) => fn(...args.map(accepted))) as Signatures
}
