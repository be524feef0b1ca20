// V8 puts a function that is written straight into a property, as in `a.b = () => …`, in its old generation. Made for
// each request, such a function keeps the whole request alive until a full collection, and the server pauses for longer.

import ts from 'typescript'
import { expect, test } from 'vitest'
import { FILES, ROOT, read } from './package/manifest.js'

const MADE_ONCE = ['adapters/runtimes/server/pending.ts: this.end', 'src/openapi/schemas/components.ts: this.resolve']

/** It reads the compiled code, in which a class's fields are assignments too. */
function propertiesGivenFunctions(file) {
  const compilerOptions = { target: ts.ScriptTarget.ES2022, useDefineForClassFields: false }
  const code = ts.transpileModule(read(ROOT, file), { compilerOptions }).outputText
  const assignments = code.matchAll(/(\S+\.#?\w+) = \(?(?:async )?(?:\([^()]*\) =>|function\b)/g)
  return [...assignments].map(([, property]) => `${file}: ${property}`)
}

test('no function is written straight into a property for each request', () => {
  expect(FILES.flatMap(propertiesGivenFunctions).sort()).toEqual(MADE_ONCE)
})
