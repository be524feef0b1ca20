import { remember } from '../../decoding/memo.js'
import { freeName } from '../../openapi/names.js'
import { isObject, type Named, type Type } from '../model/type.js'
import { arriving } from '../slots/arrival.js'
import { docComment, identifier, stacked } from './text.js'
import { TypePrinter } from './types.js'

const IMPORTED = ['Connect', 'Problem', 'Reading', 'Result', 'Writing']
const GLOBALS = 'ArrayBuffer AsyncIterable Blob Date File FormData Iterable ReadableStream Set Uint8Array'.split(' ')

/** The text of a type together with all that it refers to, which is the same for two types that are alike. */
function lookOf(root: Named): { look: string; holdsItself: boolean } {
  const reached = [root]
  let holdsItself = false
  const printer = new TypePrinter({
    global: (name) => name,
    nameOf(named) {
      holdsItself ||= named === root
      return `${reached.includes(named) ? reached.indexOf(named) : reached.push(named) - 1}`
    },
  })
  let look = ''
  // Printing adds to the list.
  for (const { name, type } of reached) look += `${name}=${printer.print(type)};`
  return { look, holdsItself }
}

function differsFromOutput(named: Named, look: string): boolean {
  const output = named.output && arriving(named.output())
  return output?.kind === 'named' && lookOf(output.named).look !== look
}

/** The named types of a file, and what it imports. A schema that the user has named keeps that name. */
export class Declarations {
  readonly printer: TypePrinter = new TypePrinter(this)
  readonly #given: readonly string[]
  readonly #names = new Map<Named, string | undefined>()
  readonly #byLook = new Map<string, string>()
  readonly #declared = new Map<string, Type>()
  readonly #imports = new Map<string, string>()

  constructor(given: readonly string[]) {
    this.#given = given.map(identifier)
  }

  global(name: string): string {
    if (IMPORTED.includes(name)) return remember(this.#imports, name, () => freeName(name, this.#given))
    return this.#given.includes(name) ? `globalThis.${name}` : name
  }

  nameOf(named: Named): string | undefined {
    return remember(this.#names, named, () => {
      const { look, holdsItself } = lookOf(named)
      if (named.name === undefined && !holdsItself) return undefined
      return remember(this.#byLook, look, () => {
        const suffix = named.name !== undefined && differsFromOutput(named, look) ? 'Input' : ''
        const name = this.#freeName(identifier(named.name ?? '') + suffix, named.name !== undefined && !suffix)
        this.#declared.set(name, named.type)
        return name
      })
    })
  }

  #freeName(wanted: string, mayBeGiven: boolean): string {
    const own = [...IMPORTED.map((name) => freeName(name, this.#given)), ...GLOBALS, ...this.#given]
    const reserved = own.filter((name) => !(mayBeGiven && name === wanted && this.#given.includes(name)))
    return freeName(wanted, ['Routes', ...reserved, ...this.#declared.keys()])
  }

  /** The declarations of all the names that have been used, in the order of the alphabet. */
  print(): string[] {
    const texts = new Map<string, string>()
    // Printing may add to the map.
    for (const [name, type] of this.#declared) {
      const text = isObject(type)
        ? `interface ${name} ${stacked(this.printer.membersOf(type))}`
        : `type ${name} =${this.printer.after(type)}`
      texts.set(name, `${docComment(type.words)}export ${text}`)
    }
    return [...texts.keys()].sort().map((name) => texts.get(name) as string)
  }

  /** What the file has used of `reqbind/client`. */
  get imports(): string[] {
    return [...this.#imports].map(([name, local]) => (name === local ? name : `${name} as ${local}`)).sort()
  }
}
