import type { Shape } from '../../../schema/shape.js'
import { splitKey } from '../../../sources/keys.js'
import { remember } from '../../memo.js'
import { childFinder, type Finder } from '../objects/names.js'
import { alternativesOf } from '../walk.js'
import { holdsNoSecret, itemsOf, restOf, shapesMeeting } from './secrets.js'

type Below = () => Showing

/** What may be shown at one name of a form. Several shapes can meet there, as the members of a union do. */
export interface Showing {
  /** Whether text under this very name is shown. Text for a whole object is not, as it could hold any field. */
  readonly text: boolean
  readonly entries: readonly { readonly key: string; readonly find: Finder; readonly below: Below }[]
  /** The first name of each entry: `page[size]` stands for `page`. */
  readonly named: ReadonlySet<string>
  readonly item?: Below | undefined
  /** For the keys that no entry names, as in a record. */
  readonly rest?: Below | undefined
}

const NOTHING: Showing = { text: false, entries: [], named: /* @__PURE__ */ new Set() }

const isText = ({ kind }: Shape): boolean => !['object', 'list', 'tuple', 'file'].includes(kind)

/** Whether two names lead to one field, or one of them into the other, as `card` and `card.pin` do. */
function overlap(a: string, b: string): boolean {
  const { names } = splitKey(b)
  return splitKey(a).names.every((name, at) => (names[at] ?? name) === name)
}

function showingOf(readers: readonly Shape[], below: (shapes: readonly Shape[]) => Below): Showing {
  const shapes = shapesMeeting(readers)
  if (!shapes) return NOTHING
  const isPublic = readers.every(holdsNoSecret)
  const items = shapes.flatMap(itemsOf)
  const objects = shapes.flatMap((each) =>
    each.kind === 'object' ? { named: new Map(each.entries()), rest: restOf(each) } : [],
  )
  // A list and an object read the same keys in different ways, so one could show the other's secret.
  if (!isPublic && items.length && objects.length) return NOTHING
  const all = objects.flatMap(({ named }) => [...named])
  const keys = [...new Set(all.map(([key]) => key))]
  const guarded = isPublic ? [] : all.filter(([, entry]) => !holdsNoSecret(entry))
  const rest = objects.flatMap((each) => each.rest)
  return {
    text: isPublic && [...shapes, ...items.flatMap(alternativesOf)].some(isText),
    entries: keys
      .filter((key) => !guarded.some(([other]) => other !== key && overlap(key, other)))
      .map((key) => ({
        key,
        find: childFinder(key),
        below: below(objects.flatMap((each) => each.named.get(key) ?? each.rest)),
      })),
    named: new Set(keys.flatMap((key) => [key, splitKey(key).names[0] as string])),
    item: items.length ? below(items) : undefined,
    rest: rest.length ? below(rest) : undefined,
  }
}

/** What may be shown of a form. Each level is worked out when a request first reaches it. */
export function showingFor(bean: Shape): Showing {
  const ids = new Map<Shape, number>()
  // A recursive schema comes back to the same shapes, so this does not grow with a client's keys.
  const known = new Map<string, Showing>()

  function below(readers: readonly Shape[]): Below {
    let showing: Showing | undefined
    const idOf = (): string => [...new Set(readers)].map((each) => remember(ids, each, () => ids.size)).join()
    return () => (showing ??= remember(known, idOf(), () => showingOf(readers, below)))
  }
  return below([bean])()
}
