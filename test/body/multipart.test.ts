import { form, parts } from 'reqbind'
import * as v from 'valibot'
import { describe, expect, it, onTestFinished, vi } from 'vitest'
import { bad, outcome, post, problemOf } from '../binding.js'
import { drain, field, file, MULTIPART_TYPE, multipart, multipartBody, part } from './bodies.js'

const HEAD = 'Content-Disposition: form-data; name="a"\r\n'
const anyFields = form(v.record(v.string(), v.unknown()))
const latin1 = (text) => Buffer.from(text, 'latin1')

describe('multipart framing', () => {
  it.each([
    ['a preamble and an epilogue', `before\r\n--B\r\n${HEAD}\r\nx\r\n--B--\r\nafter\r\n--B\r\n`, 'x'],
    ['no last line break', `--B\r\n${HEAD}\r\nx\r\n--B--`, 'x'],
    ['padding after boundaries', `--B \t\r\n${HEAD}\r\nx\r\n--B-- \r\n`, 'x'],
    ['content that nearly holds the boundary', `--B\r\n${HEAD}\r\n--b\r\n-B x--B\n--B\r\n--B--`, '--b\r\n-B x--B\n--B'],
    ['content that ends in a line break', `--B\r\n${HEAD}\r\n\r\nx\r\n\r\n--B--`, '\r\nx\r\n'],
    ['no content and no blank line', `--B\r\n${HEAD}\r\n--B--`, ''],
    ['a folded header in any case', '--B\r\ncontent-DISPOSITION:Form-Data;\r\n\tNAME=a\r\n\r\nx\r\n--B--', 'x'],
    ['a transfer encoding that is none', `--B\r\n${HEAD}Content-Transfer-Encoding: Binary\r\n\r\nx\r\n--B--`, 'x'],
  ])('may have %s', async (_, body, content) => {
    expect(await outcome(form('a', v.string(), { empty: 'keep' }), post(MULTIPART_TYPE, body))).toBe(content)
    expect(await drain(await outcome(parts(), post(MULTIPART_TYPE, body)))).toEqual([`a=${content}`])
  })

  it.each([
    ['another boundary', `--C\r\n${HEAD}\r\nx\r\n--C--`, 'boundary that Content-Type names'],
    ['a misspelt first boundary', `--C\r\n${HEAD}\r\nx\r\n--B--`, 'boundary that Content-Type names'],
    ['bare line feeds', `--B\n${HEAD}\nx\n--B--\n`, 'CRLF'],
    ['the boundary in content', `--B\r\n${HEAD}\r\nx\r\n--Bx\r\n--B--`, 'does not hold the boundary'],
    ['the closing boundary in content', `--B\r\n${HEAD}\r\nx\r\n--B--x\r\n--B--`, 'does not hold the boundary'],
    ['no headers', '--B\r\n\r\nx\r\n--B--', 'Content-Disposition'],
    ['no name', multipartBody(part('filename=a', 'x')), 'with a name'],
    ['a broken header', multipartBody(part('name=a', 'x', 'no colon')), 'well-formed headers'],
    ['base64', multipartBody(part('name=a', 'eA==', 'Content-Transfer-Encoding: BASE64')), 'Transfer-Encoding'],
    [
      'quoted-printable',
      multipartBody(part('name=a; filename=a', '=3D', 'Content-Transfer-Encoding: quoted-printable')),
      'Transfer-Encoding',
    ],
    ['a file name in Latin-1', latin1(`${multipartBody(file('a', 'x', 'é'))}`), 'UTF-8'],
    ['only an unreadable filename*', multipartBody(part("name=a; filename*=utf-8''%E9", 'x')), 'filename*'],
  ])('is 400 with %s', async (_, body, cause) => {
    const problem = { status: 400, errors: [{ detail: expect.stringContaining(cause) }] }
    expect(await problemOf(anyFields, post(MULTIPART_TYPE, body))).toMatchObject(problem)
    await expect(drain(await outcome(parts(), post(MULTIPART_TYPE, body)))).rejects.toMatchObject({ problem })
  })

  it('is 400 wherever it is cut short', async () => {
    const whole = multipartBody(field('a', 'x'), file('f', 'y'))
    for (let length = 1; length < whole.length - 2; length++) {
      const request = post(MULTIPART_TYPE, whole.subarray(0, length))
      expect(await outcome(anyFields, request), `${length}`).toEqual(bad('body  invalid'))
    }
  })

  it.each([
    ['Multipart/Form-Data; charset=utf-8; BOUNDARY="B"', { a: 'x' }],
    ['multipart/form-data;boundary=B ;x=y', { a: 'x' }],
    ['multipart/form-data', bad('body  invalid')],
    ['multipart/form-data; boundary=""', bad('body  invalid')],
  ])('takes its boundary from %s', async (type, value) => {
    expect(await outcome(anyFields, post(type, multipartBody(field('a', 'x'))))).toEqual(value)
  })
})

// multipasta has one search for Node, and another wherever it sees Bun or Deno, or no Buffer.
describe.each(['Node', 'Deno'])('the search for boundaries as on %s', (runtime) => {
  it.each([
    [1, true],
    [70, true],
    [71, false],
    [252, false],
  ])('takes a boundary of %i characters: %s', async (length, isTaken) => {
    if (runtime === 'Deno') vi.stubGlobal('Deno', {})
    onTestFinished(() => void vi.unstubAllGlobals())
    const boundary = 'b'.repeat(length)
    const content = `${'x-b'.repeat(200)}\r\n--${boundary.slice(1)}`
    const body = `--${boundary}\r\n${HEAD}\r\n${content}\r\n--${boundary}--`
    const bound = await outcome(anyFields, post(`multipart/form-data; boundary=${boundary}`, body))
    expect(bound).toEqual(isTaken ? { a: content } : bad('body  invalid'))
  })
})

describe('names in a part', () => {
  it.each([
    ['filename="résumé 😀.pdf"', 'résumé 😀.pdf'],
    ['filename=voilà', 'voilà'],
    ["filename*=UTF-8''%E2%82%AC.txt", '€.txt'],
    ["filename*=iso-8859-1'fr'%E9.txt", 'é.txt'],
    [`filename="e.txt"; filename*=utf-8''%C3%A9.txt`, 'é.txt'],
    [`filename*=utf-8''%E9; filename="e.txt"`, 'e.txt'],
    ['filename="a;b=c.txt"', 'a;b=c.txt'],
    ['filename="a%22b%20.txt"', 'a"b%20.txt'],
    ['filename="a\\"b.txt"', 'a"b.txt'],
    ['filename="a"b.txt"', 'a"b.txt'],
    ['filename="../../etc/a.txt"', 'a.txt'],
    ['filename="C:\\Users\\me\\a.txt"', 'a.txt'],
    ["filename*=utf-8''..%2F..%5Ca.txt", 'a.txt'],
    ['filename="a/.."', ''],
  ])('reads %s', async (parameters, name) => {
    expect((await outcome(form('f', v.file()), multipart(part(`name="f"; ${parameters}`, 'x')))).name).toBe(name)
  })

  it('reads filename* beside a Latin-1 filename', async () => {
    const body = latin1(`${multipartBody(part(`name=f; filename="é"; filename*=utf-8''%C3%A9`, 'x'))}`)
    expect((await outcome(form('f', v.file()), post(MULTIPART_TYPE, body))).name).toBe('é')
  })

  it.each([
    ['name="größe"', 'größe'],
    ["name*=utf-8''gr%C3%B6%C3%9Fe", 'größe'],
    ['name="a%22b"', 'a"b'],
  ])('reads %s', async (parameters, name) => {
    expect(await outcome(anyFields, multipart(part(parameters, 'x')))).toEqual({ [name]: 'x' })
  })
})
