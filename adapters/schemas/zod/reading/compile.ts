import { remember } from '../../../../src/decoding/memo.js'
import type { Rules } from '../../../../src/decoding/wire/options.js'
import { type Builders, decodingBuilders } from '../../../../src/decoding/wire/shortcuts/builders.js'
import { DOUBT, type Shortcut } from '../../../../src/decoding/wire/shortcuts/shortcut.js'
import { unfolded } from '../../../../src/decoding/words/nearest-member.js'
import { chain, chainWith, type Eventually } from '../../../../src/eventually.js'
import type { Judgement } from '../../../../src/schema/finding.js'
import type { Compiled } from '../../../../src/schema/library.js'
import type { Node, Payload } from '../nodes/node.js'
import { isExactOptional } from '../nodes/questions.js'
import { rowOf } from '../nodes/types.js'
import { outcomeOf } from '../words/findings.js'
import { closed } from './budget.js'
import type { Compiler, Rivals } from './compiler.js'
import { containerRead } from './containers.js'
import { Context, type Read } from './context.js'
import { intersectionRead } from './intersections.js'
import { leafRead } from './leaves.js'
import { shortcutOf } from './shortcut.js'
import { unionRead } from './unions.js'
import { lazyRead, pipeRead, wrapperRead } from './wrappers.js'

type Builder = (node: Node, compiler: Compiler, rivals: Rivals) => Read

const BUILDERS: Readonly<Record<string, Builder | undefined>> = {
  list: containerRead,
  tuple: containerRead,
  object: containerRead,
  union: unionRead,
  intersection: intersectionRead,
  lazy: lazyRead,
  pipe: pipeRead,
  wrapper: wrapperRead,
}

/** Makes something once for each schema. A choice among rivals is a case of its own. */
function perNode<T>(make: (node: Node, rivals: Rivals) => T): (node: Node, rivals?: Rivals) => T {
  const made = new WeakMap<Node, T>()
  return (node, rivals) => (rivals ? make(node, rivals) : remember(made, node, () => make(node, undefined)))
}

function compilerOf(rules?: Rules, findShortcut?: (node: Node, rivals: Rivals) => Shortcut | undefined): Compiler {
  const reader = perNode((node, rivals): Read => {
    let shortcut: Shortcut | undefined
    let read: Read | undefined
    return (payload, context) => {
      if (!read) shortcut = findShortcut?.(node, rivals)
      read ??= (BUILDERS[rowOf(node).kind] ?? leafRead)(node, compiler, rivals)
      const output = shortcut ? shortcut.read(payload.value) : DOUBT
      if (output === DOUBT) return read(payload, context)
      payload.value = output
      return payload
    }
  })
  const compiler: Compiler = {
    rules,
    reader,
    get plain() {
      return PLAIN
    },
  }
  return compiler
}

const PLAIN: Compiler = /* @__PURE__ */ compilerOf()

const finish = (result: Payload, context: Context): Judgement => outcomeOf(closed(result, context), context)

function run(read: Read, value: unknown, context: Context): Eventually<Judgement> {
  return chainWith(read({ value, issues: [] }, context), finish, context)
}

/** Validates a value as it is, such as a response. A union's issue gives way to those of its nearest member. */
export function runPlain(node: Node, value: unknown): Eventually<Judgement> {
  return chain(run(PLAIN.reader(node), value, new Context()), (outcome) =>
    outcome.issues ? { ...outcome, issues: unfolded(outcome.issues) } : outcome,
  )
}

/** Finds the fast paths of schemas, each once. */
export function shortcutFinder(build: Builders): (node: Node, rivals?: Rivals) => Shortcut | undefined {
  const find = perNode((node, rivals): Shortcut | undefined => shortcutOf(node, build, find, rivals))
  return find
}

/** The plain path of a schema and, if it is wanted, the fast one. */
export function readersOf(node: Node, rules: Rules, isFast: boolean): { read: Read; shortcut: Shortcut | undefined } {
  const find = isFast ? shortcutFinder(decodingBuilders(rules)) : undefined
  return { read: compilerOf(rules, find).reader(node), shortcut: find?.(node) }
}

export function compile(node: Node, rules: Rules, isFast = true): Compiled {
  const { read, shortcut } = readersOf(node, rules, isFast)
  return {
    shortcut,
    // zod leaves the absence of an exactly optional value to the object around it, and here there is none.
    run: (value, isJson) =>
      value === undefined && isExactOptional(node) ? { value } : run(read, value, new Context(!isJson)),
  }
}
