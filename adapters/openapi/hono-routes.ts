import { declarationsOf, type Endpoint, methodsOf, type Stage } from '../../src/openapi/routes/endpoint.js'
import { covers, stepsOfPattern, variantsOf } from '../../src/openapi/routes/patterns.js'
import { descriptionOf } from './describe.js'

type Handler = (...args: never[]) => unknown

/** A Hono app, known by its shape so that this entry does not load hono. Its list includes sub-apps and base paths. */
export interface RoutedApp {
  readonly routes: readonly { readonly method: string; readonly path: string; readonly handler: Handler }[]
}

interface Entry extends Stage {
  readonly method: string
  readonly path: string
  readonly takesNext: boolean
}

const hasDeclaration = (handler: Handler): boolean => declarationsOf(handler).length > 0 || !!descriptionOf(handler)

/**
 * Hono wraps each handler of a sub-app that has its own `onError`, and keeps it as the wrapper's only member. Under
 * any other name than today's, that member counts only if it leads to a declaration.
 */
function unwrapped(handler: Handler): Handler {
  const known = (handler as { __COMPOSED_HANDLER?: Handler }).__COMPOSED_HANDLER
  if (known) return unwrapped(known)
  const [name, ...others] = Reflect.ownKeys({ ...handler })
  const member: unknown = name !== undefined && others.length === 0 && Reflect.get(handler, name)
  const inner = typeof member === 'function' && member !== handler ? unwrapped(member as Handler) : undefined
  return inner && hasDeclaration(inner) ? inner : handler
}

function entryOf({ method, path, handler }: RoutedApp['routes'][number]): Entry {
  const target = unwrapped(handler)
  const stage = {
    steps: stepsOfPattern(path),
    declarations: declarationsOf(target),
    description: descriptionOf(target),
  }
  return { ...stage, method, path, takesNext: target.length > 1 }
}

const isOurs = (entry: Entry): boolean => entry.declarations.length > 0 || entry.description !== undefined

const runsFor = (entry: Entry, method: string): boolean =>
  entry.method === 'ALL' || entry.method === method.toUpperCase()

/** Hono lists middleware and handlers alike. One that takes `next` answers only if nothing comes after it. */
function answers(entry: Entry, later: Entry[]): boolean {
  if (!entry.takesNext) return true
  if (entry.method === 'ALL' || isOurs(entry)) return false
  return !later.some((other) => runsFor(other, entry.method) && covers(entry.steps, other.steps))
}

/** A wildcard route that declares nothing is a fallback or serves files, and is no part of the API. */
function isCatchAll(entries: Entry[], index: number): boolean {
  const { method, path } = entries[index] as Entry
  // The handlers of one call stand together in the list.
  const isDeclared = (at: number): boolean => {
    const entry = entries[at]
    return entry?.path === path && entry.method === method && (isOurs(entry) || isDeclared(at - 1))
  }
  return path.endsWith('*') && !isDeclared(index)
}

export function honoEndpoints(app: RoutedApp): Endpoint[] {
  const entries = app.routes.map(entryOf)
  return entries.flatMap((entry, index) => {
    if (!answers(entry, entries.slice(index + 1)) || isCatchAll(entries, index)) return []
    const middleware = entries.slice(0, index).filter((other) => other.takesNext)
    return variantsOf(entry.steps).flatMap((steps) =>
      methodsOf(entry.method).map((method) => {
        const before = middleware.filter((other) => runsFor(other, method) && covers(other.steps, steps))
        return { route: { method: entry.method, path: entry.path }, method, steps, stages: [...before, entry] }
      }),
    )
  })
}
