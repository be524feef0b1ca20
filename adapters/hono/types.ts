import type { TypedResponse } from 'hono'
import type { BlankInput } from 'hono/types'
import type { Spec } from '../../src/binding/extractor.js'
import type { InputsOf } from '../../src/binding/types.js'
import type { ProblemBody } from '../../src/problems/problem.js'

/** The branch that `hc` sees for bad input. */
export type ProblemResponse = TypedResponse<ProblemBody, 400, 'json'>

/** What `hc` takes for a spec. */
export type ClientInput<S extends Spec> = [InputsOf<S>] extends [never] ? BlankInput : BlankInput
