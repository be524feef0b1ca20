import { addLibrary } from '../../../src/schema/library.js'
import { modelOf } from './model.js'

export * from '../extractors.js'
export { secret } from './secret.js'

addLibrary({ modelOf })
