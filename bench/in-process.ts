// Measures the workload named on the command line, in whichever runtime runs this, and prints JSON.

import { deepStrictEqual } from 'node:assert'
import process from 'node:process'
import { interleave, time } from './measure.js'
import { upload } from './workloads/bodies.js'
import { context } from './workloads/context.js'
import { table } from './workloads/data-tables.js'
import { jsonBody } from './workloads/json.js'
import { respond } from './workloads/responses.js'
import { invalid, search } from './workloads/search.js'
import { invalidForm, validForm } from './workloads/submission.js'
import { received, type Workload } from './workloads/workload.js'
import { zodSearch } from './workloads/zod.js'

const ROUNDS = 120
const workloads: Record<string, () => Workload> = {
  search,
  invalid,
  table,
  json: jsonBody,
  form: validForm,
  badForm: invalidForm,
  upload,
  context,
  respond1: () => respond(1),
  respond100: () => respond(100),
  zodSearch,
}

const workload = workloads[process.argv[2] ?? '']?.()
if (!workload) throw new Error(`Name one of: ${Object.keys(workloads).join(', ')}.`)
const { title, request, contenders, batch = 200, answer = async ({ status }) => [status, received.values] } = workload

let expected: unknown
for (const [name, fetch] of Object.entries(contenders)) {
  received.values = undefined
  const given = await answer(await fetch(request()))
  expected ??= given
  deepStrictEqual(given, expected, `${name} answers ${JSON.stringify(given)}, not ${JSON.stringify(expected)}`)
}

const runs = Object.entries(contenders).map(([name, fetch]) => [name, () => time(fetch, request, batch)])
const micros = await interleave(Object.fromEntries(runs), batch < 10 ? ROUNDS / 3 : ROUNDS)
console.log(JSON.stringify({ title, micros }))
