import { randomBytes } from 'node:crypto'
import { gzipSync } from 'node:zlib'
import { bean, form, type Part, parts } from 'reqbind'
import * as v from 'valibot'
import { describe, expect, it } from 'vitest'
import { bad, outcome, post, refused } from '../binding.js'
import {
  cutEvery,
  drain,
  endless,
  FORM_TYPE,
  field,
  file,
  MULTIPART_TYPE,
  multipart,
  multipartBody,
  part,
  streamOf,
  textOf,
} from './bodies.js'

const open = (body, headers?) => outcome(parts(), post(MULTIPART_TYPE, body, headers))
const twoParts = () => streamOf(cutEvery(100, multipartBody(file('a', 'x'.repeat(5000)), field('b', 'y'))))

/** Gives anything that would read ahead many turns of the event loop to do it in. */
async function idle() {
  for (let turn = 0; turn < 50; turn++) await new Promise(setImmediate)
}

describe('parts', () => {
  it('describes each part', async () => {
    const request = multipart(
      field('a', '1'),
      part('name="f"; filename="dir/é.png"', '2', 'Content-Type: Image/PNG; a=b', 'X-Sum: 7'),
      file('unfilled', '', ''),
    )
    const seen = []
    for await (const { name, filename, type, headers, stream } of await outcome(parts(), request)) {
      seen.push([name, filename, type, headers.get('x-sum'), await textOf(stream)])
    }
    expect(seen).toEqual([
      ['a', undefined, 'text/plain', null, '1'],
      ['f', 'é.png', 'image/png', '7', '2'],
      ['unfilled', '', 'application/octet-stream', null, ''],
    ])
  })

  it.each([
    ['another type', () => post(FORM_TYPE, 'a=1'), refused(415, 'body  invalid')],
    ['no type', () => post(undefined), refused(415, 'body  invalid')],
    ['an unknown coding', () => post(MULTIPART_TYPE, '', { 'content-encoding': 'br' }), refused(415, 'body  invalid')],
    ['no boundary', () => post('multipart/form-data', 'x'), bad('body  invalid')],
  ])('refuses %s before the handler runs', async (_, request, problem) => {
    expect(await outcome(parts(), request())).toEqual(problem)
  })

  it('reads nothing but what is asked for', async () => {
    const body = endless(file('f', 'x'), 'x'.repeat(1000))
    const iterable = await open(body.stream)
    await idle()
    expect(body.sent).toBe(0)
    const reader = (await iterable[Symbol.asyncIterator]().next()).value.stream.getReader()
    for (let received = 0; received < 10_000; ) {
      received += (await reader.read()).value.length
      await idle()
      expect(body.sent - received).toBeLessThan(100)
    }
  })

  it('keeps back-pressure through gzip', async () => {
    const packed = gzipSync(multipartBody(file('f', randomBytes(2_000_000))))
    let sent = 0
    function* metered() {
      for (const chunk of cutEvery(1000, packed)) {
        sent += chunk.length
        yield chunk
      }
    }
    const iterable = await open(streamOf(metered()), { 'content-encoding': 'gzip' })
    const reader = (await iterable[Symbol.asyncIterator]().next()).value.stream.getReader()
    for (let received = 0; received < 1_500_000; ) {
      received += (await reader.read()).value.length
      expect(sent - received).toBeLessThan(200_000)
    }
  })

  it.each([
    ['left alone', () => {}],
    ['cancelled', (stream) => stream.cancel()],
    ['half read and still locked', (stream) => stream.getReader().read()],
    [
      'cancelled in the middle of a read',
      (stream) => {
        const reader = stream.getReader()
        void reader.read()
        return reader.cancel()
      },
    ],
  ])('goes on after a part that is %s', async (_, treat) => {
    const seen = []
    for await (const { name, stream } of await open(twoParts())) {
      if (name === 'a') await treat(stream)
      else seen.push(await textOf(stream))
    }
    expect(seen).toEqual(['y'])
  })

  it('fails the stream of a skipped part, which must not pass for empty', async () => {
    const kept = []
    for await (const each of await open(twoParts())) kept.push(each)
    await expect(textOf(kept[0].stream)).rejects.toThrow('before the next part')
  })

  it('lets the part that the loop stopped at be read', async () => {
    let first: Part
    for await (first of await open(twoParts())) break
    expect(await textOf(first.stream)).toHaveLength(5000)
  })

  it.each([
    ['is cut short', file('f', 'half')],
    ['holds the boundary', multipartBody(file('f', 'half\r\n--Band the rest'))],
  ])('fails the stream of a file that %s', async (_, body) => {
    const { value } = await (await open(body))[Symbol.asyncIterator]().next()
    await expect(textOf(value.stream)).rejects.toMatchObject({ problem: { status: 400 } })
  })

  it('replays a body that another extractor holds', async () => {
    const values = await outcome(bean({ all: parts(), a: form('a', v.number()) }), multipart(field('a', '1')))
    expect([values.a, await drain(values.all)]).toEqual([1, ['a=1']])
  })

  it('says so where it has taken the body for itself', async () => {
    const request = multipart(field('a', '1'))
    await drain(await outcome(parts(), request))
    await expect(outcome(form('a', v.number()), request)).rejects.toThrow('parts() keeps the stream')
  })
})
