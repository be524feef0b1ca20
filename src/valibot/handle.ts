import type { Judgement } from '../schema/finding.js'
import type { Model } from '../schema/library.js'

/**
 * Carries the model of another library's schema to an extractor. An extractor's `schema` is public and has valibot's
 * type, so the handle is a custom schema that valibot can run.
 */
export function handleOf(model: Model): object {
  const handle = {
    kind: 'schema',
    type: 'custom',
    expects: 'unknown',
    async: false,
    reference: handleOf,
    '~standard': model.schema['~standard'],
    '~run': ({ value }: Judgement) => model.run(value),
  }
  // `v.pipe` copies a schema's members, and the model would know nothing of the pipe's checks.
  return Object.defineProperty(handle, '~model', { value: model })
}
