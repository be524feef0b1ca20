// A library collects every issue that it finds, and a megabyte of bad items has hundreds of thousands.

import { execFileSync } from 'node:child_process'
import { expect, test } from 'vitest'
import { LIBRARIES } from './libraries.js'

const programFor = (name: string) => `
  import { extract, json } from 'reqbind/standard'
  import { LIBRARIES } from './test/standard/libraries.ts'
  const l = LIBRARIES[${JSON.stringify(name)}]
  const rows = (item, count) => JSON.stringify(Array(count).fill(Array(5000).fill(item)))
  const cases = [[l.string, rows(1, 100)], [l.even, rows(1, 100)], [l.over(1), rows(1, 100)], [l.object({ a: l.string }), rows({}, 65)], [l.even, rows(1, 1)]]
  const codes = []
  for (const [item, body] of cases) {
    const request = new Request('http://localhost/', { method: 'POST', headers: { 'content-type': 'application/json' }, body })
    const { error } = await extract({ rows: json(l.standard(l.list(l.list(item)))) }, request)
    codes.push(error.errors[0].code)
  }
  console.log(codes.join())`

test.each(Object.keys(LIBRARIES))(
  '%s refuses 1 MB of invalid items on a heap of 256 MB',
  { timeout: 120_000 },
  (name) => {
    const flags = ['--max-old-space-size=256', '--import=tsx', '--input-type=module']
    const output = execFileSync(process.execPath, flags, { input: programFor(name), encoding: 'utf8' })
    expect(output.trim()).toBe('too_large,too_large,too_large,too_large,invalid')
  },
)
