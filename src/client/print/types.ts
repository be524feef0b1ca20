import { remember } from '../../decoding/memo.js'
import { type Entry, type Named, type Type, type TypeOf, unionOf } from '../model/type.js'
import { braced, bracketed, docComment, indented, isShort, literal, propertyName } from './text.js'

/** Gives the names in a file. A type for which it has none is written out. */
export interface Naming {
  nameOf(named: Named): string | undefined
  global(name: string): string
}

const UNDEFINED: Type = { kind: 'undefined' }

/** Writes types as TypeScript. */
export class TypePrinter {
  readonly #naming: Naming
  readonly #choices = new Map<Type, string[]>()

  constructor(naming: Naming) {
    this.#naming = naming
  }

  print(type: Type): string {
    const choices = this.#choicesOf(type)
    const line = choices.join(' | ') || 'never'
    const isOneType = choices.slice(1).every((choice) => choice === 'null' || choice === 'undefined')
    if (isOneType || isShort(line)) return line
    return choices.map((choice) => `\n  | ${indented(indented(choice)).trimStart()}`).join('')
  }

  /** The members of an object's type, with their comments. */
  membersOf({ entries, rest }: TypeOf<'object'>): string[] {
    const members = entries.map((entry) => this.#member(entry))
    if (!rest) return members
    // An index signature has to allow for every entry.
    const any = unionOf([rest, ...entries.flatMap(({ type, isOptional }) => (isOptional ? [type, UNDEFINED] : type))])
    return [...members, `[key: string]:${this.after(any)}`]
  }

  /** A type as it follows a colon or an equals sign. */
  after(type: Type): string {
    const text = this.print(type)
    return text.startsWith('\n') ? text : ` ${text}`
  }

  #member({ key, type, isOptional, isExact }: Entry): string {
    const named = type.kind === 'named' && this.#naming.nameOf(type.named) ? type.named.type : undefined
    const words = named?.words?.description === type.words?.description && named ? undefined : type.words
    return `${docComment(words)}${propertyName(key)}${isOptional ? '?' : ''}:${this.after(isOptional && !isExact ? unionOf([type, UNDEFINED]) : type)}`
  }

  /** The members of a union, each once. Any other type is its only one. */
  #choicesOf(type: Type): string[] {
    return remember(this.#choices, type, () => this.#choicesIn(type))
  }

  #choicesIn(type: Type): string[] {
    if (type.kind === 'named') {
      const name = this.#naming.nameOf(type.named)
      return name ? [name] : this.#choicesOf(type.named.type)
    }
    if (type.kind === 'intersection') {
      const members = new Map(type.members.map((member) => [this.#operand(member), member]))
      return members.size === 1 ? this.#choicesOf(type.members[0] as Type) : [[...members.keys()].join(' & ')]
    }
    if (type.kind !== 'union') return [this.#single(type)]
    const choices = [...new Set(type.members.flatMap((member) => this.#choicesOf(member)))]
    return choices.includes('unknown') ? ['unknown'] : choices
  }

  /** A type that can stand before `[]`, `?` or `&`. */
  #operand(type: Type): string {
    const text = this.print(type)
    const isCompound = this.#choicesOf(type).length > 1 || text.includes(' & ')
    return isCompound ? `(${text}${text.startsWith('\n') ? '\n' : ''})` : text
  }

  #generic(name: string, argument: Type | undefined): string {
    const text = argument && this.print(argument)
    return this.#naming.global(name) + (text ? `<${text}${text.startsWith('\n') ? '\n' : ''}>` : '')
  }

  #list({ places, fewest, rest }: TypeOf<'array' | 'set'>): string {
    const others = rest ? [`${this.#operand(rest)}[]`] : []
    if (!places.length) return others[0] ?? '[]'
    const fixed = places.map((place, index) =>
      index < fewest ? this.print(place).trimStart() : `${this.#operand(place)}?`,
    )
    return bracketed([...fixed, ...others.map((text) => `...${text}`)])
  }

  #single(type: Type): string {
    switch (type.kind) {
      case 'date':
        return this.#naming.global('Date')
      case 'file':
        return this.#naming.global(type.isBlob ? 'Blob' : 'File')
      case 'literal':
        return typeof type.value === 'number' && !Number.isFinite(type.value) ? 'number' : literal(type.value)
      case 'global':
        return this.#generic(type.name, type.argument)
      case 'set':
        return this.#generic('Set', type.rest)
      case 'array':
        return this.#list(type)
      case 'object':
        return braced(this.membersOf(type), ';')
      default:
        return type.kind
    }
  }
}
