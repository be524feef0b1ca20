import { err, errAsync, ok, ResultAsync } from 'neverthrow'
import { bean, extract, handler, header, problem, query, request } from 'reqbind'
import * as v from 'valibot'
import { expect, test } from 'vitest'
import { get } from '../binding.js'

const spec = { n: query('n', v.number()) }

test('a synchronous spec answers with no promise, valid or not', () => {
  const handle = handler({ ...spec, inner: bean({ h: header('h', v.optional(v.string())) }) }, () => new Response())
  expect([handle(get('/?n=1')).status, handle(get('/')).status]).toEqual([200, 400])
})

test('the handler gets the values and the request', async () => {
  const sent = get('/?n=1&admin=true')
  let seen: unknown[] = []
  await handler({ ...spec, request }, (...args) => {
    seen = args
    return new Response()
  })(sent)
  expect(seen).toEqual([{ n: 1, request: sent }, sent])
})

test.each([
  [() => ok(new Response(null, { status: 201 })), 201],
  [async () => err(problem(409)), 409],
  [() => errAsync(problem(404)), 404],
  [() => problem(410), 410],
])('a handler may answer with a Result or a problem: %#', async (respond, status) => {
  expect((await handler({}, respond)(get('/'))).status).toBe(status)
})

test('a bug is thrown to the host and is never a problem', async () => {
  const bug = new Error('bug')
  const Throwing = v.pipe(
    v.string(),
    v.transform(() => {
      throw bug
    }),
  )
  await expect(async () => await extract({ n: query('n', Throwing) }, get('/?n=1'))).rejects.toBe(bug)
  expect(() => handler({}, () => err('no problem'))(get('/'))).toThrow(/must hold a Problem/)
})

test('extract gives a ResultAsync', async () => {
  const result = extract(spec, get('/?n=2'))
  expect(result).toBeInstanceOf(ResultAsync)
  expect(await result.map(({ n }) => n * 2).unwrapOr(0)).toBe(4)
})

test('a spec member that is no extractor is named at declaration', () => {
  expect(() => handler({ limit: v.number() }, () => new Response())).toThrow('"limit" in the spec is not an extractor.')
})

test('extractors with different limits each keep their own', async () => {
  const result = await extract(
    { few: query('a', v.number(), { maxItems: 1 }), many: query('c', v.number()) },
    get('/?a=1&b=2&c=3'),
  )
  expect(result._unsafeUnwrapErr().errors.map((issue) => issue.name)).toEqual(['a'])
})
