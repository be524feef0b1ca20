import type { LibrarySchema, ParameterSource } from '../../../src/index.js'
import { addLibrary } from '../../../src/schema/library.js'
import { modelOf } from './model.js'
import { isNode } from './nodes/questions.js'
import { isZodReadable } from './reading/trial.js'

export * from '../extractors.js'
export { convert, secret } from './schemas.js'

/** The two ways to call a source of text, with a schema of zod or of valibot. */
export interface ZodParameterSource<In extends string, Options> extends ParameterSource<In, Options, LibrarySchema> {}

addLibrary({
  vendor: 'zod',
  modelOf(schema, label) {
    if (!isNode(schema)) {
      const hint = "In zod 3.25, import from 'zod/v4'. For another library, import from 'reqbind/standard'."
      throw new TypeError(`${label} takes schemas of zod 4, classic or mini, and of valibot. ${hint}`)
    }
    if (!isZodReadable()) {
      throw new Error(`${label} cannot read this version of zod. Update reqbind, or install an earlier zod 4.`)
    }
    return modelOf(schema)
  },
})
