import type { Pair } from './pairs.js'
import { checked } from './refusal.js'

/** The server would take these for escapes. */
const NO_NAME = /\\|%(22|0D|0A)|=\?.*\?=|\p{Cs}/u

/** It also cuts the directory off a file's name. */
const NO_FILE_NAME = /\/|^\.\.?$/

const quoted = (field: string, name: string): string =>
  `"${checked(field, name, NO_NAME).replace(/["\r\n]/g, encodeURIComponent)}"`

function fileHead(field: string, { name = 'blob', type }: Blob & { name?: string }): string {
  const filename = quoted(field, checked(field, name, NO_FILE_NAME))
  return `; filename=${filename}\r\ncontent-type: ${type || 'application/octet-stream'}`
}

/** `FormData` would turn each line break of a text into CRLF. A `Blob` refers to its files, and does not copy them. */
export function multipart(pairs: Pair[]): [body: Blob, type: string] {
  const boundary = crypto.getRandomValues(new Uint32Array(4)).join('-')
  const parts = pairs.flatMap(([name, value]) => [
    `--${boundary}\r\ncontent-disposition: form-data; name=${quoted(name, name)}`,
    value instanceof Blob ? fileHead(name, value) : '',
    '\r\n\r\n',
    value,
    '\r\n',
  ])
  return [new Blob([...parts, `--${boundary}--\r\n`]), `multipart/form-data; boundary=${boundary}`]
}
