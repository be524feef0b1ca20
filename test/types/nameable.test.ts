// Under `declaration: true`, a user's compiler writes out each type that it inferred from ours. It can write a type
// that an entry exports, and it can expand an alias that is private to its file. Any other type is error TS2742.

import { relative } from 'node:path'
import ts from 'typescript'
import { expect, test } from 'vitest'
import { ENTRIES, ROOT } from '../package/manifest.js'

const program = ts.createProgram(
  ENTRIES.map(({ types }) => types),
  { module: ts.ModuleKind.NodeNext, types: [] },
)
const checker = program.getTypeChecker()

const resolve = (symbol) => (symbol?.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol)
const exportsOf = (file) => checker.getExportsOfModule(checker.getSymbolAtLocation(file)).map(resolve)
const fileOf = (symbol) => symbol.declarations[0].getSourceFile()
const pathOf = (symbol) => relative(ROOT, fileOf(symbol).fileName).replaceAll('\\', '/')

const NAMED = ts.SymbolFlags.TypeAlias | ts.SymbolFlags.Interface | ts.SymbolFlags.Class
const isOurs = (symbol) => symbol?.flags & NAMED && pathOf(symbol).startsWith('dist/')
const isInternal = (node) => node.name?.text?.startsWith('~')

/** The types of ours that a declaration mentions. Of a type that it only extends, the members count. */
function mentionsOf(symbol, found = new Set()) {
  function visit(node) {
    if (isInternal(node)) return
    const name = ts.isTypeReferenceNode(node) ? node.typeName : ts.isImportTypeNode(node) ? node.qualifier : undefined
    const type = name && resolve(checker.getSymbolAtLocation(name))
    // Of `Signature<…>['json']`, the compiler writes out the member and never the interface.
    if (isOurs(type) && ts.isIndexedAccessTypeNode(node.parent) && type.flags & ts.SymbolFlags.Interface) {
      mentionsOf(type, found)
    } else if (isOurs(type)) found.add(type)
    const base = ts.isExpressionWithTypeArguments(node) && resolve(checker.getSymbolAtLocation(node.expression))
    if (isOurs(base)) mentionsOf(base, found)
    ts.forEachChild(node, visit)
  }
  for (const declaration of symbol.declarations) visit(declaration)
  return found
}

const PUBLIC = new Set(ENTRIES.flatMap(({ types }) => exportsOf(program.getSourceFile(types))))
const isPrivateAlias = (type) => type.flags & ts.SymbolFlags.TypeAlias && !exportsOf(fileOf(type)).includes(type)

/** What cannot be written out for `symbol`. An alias that contains itself cannot be expanded. */
function unnameable(symbol, within = []) {
  return [...mentionsOf(symbol)]
    .filter((type) => !PUBLIC.has(type))
    .flatMap((type) =>
      isPrivateAlias(type) && !within.includes(type)
        ? unnameable(type, [...within, type])
        : [`${type.name} (${pathOf(type)})`],
    )
}

test.each(ENTRIES)('every type that $name mentions can be named by its users', ({ types }) => {
  const faults = exportsOf(program.getSourceFile(types)).flatMap((symbol) =>
    [...new Set(unnameable(symbol))].map((type) => `${symbol.name} mentions ${type}`),
  )
  expect(faults).toEqual([])
})
