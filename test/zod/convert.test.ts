import { convert, extract, problem, query } from 'reqbind/zod'
import { expect, test } from 'vitest'
import * as z from 'zod'
import { get } from './answers.js'

test('a problem that the function of convert returns is the answer', async () => {
  const bean = query(z.object({ id: convert(() => problem(410, 'Gone.')) }))
  const { error } = await extract({ bean }, get('id=1'))
  expect([error.status, error.detail]).toEqual([410, 'Gone.'])
})
