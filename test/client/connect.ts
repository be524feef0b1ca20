import { transformSync } from 'esbuild'
import { Hono } from 'hono'
import * as runtime from 'reqbind/client'
import { route } from 'reqbind/hono'
import { clientSource } from 'reqbind/openapi'

/** Runs a generated file against the source of `reqbind/client`, and gives its `connect`. */
export function load(source: string) {
  const module = { exports: {} }
  new Function('module', 'require', transformSync(source, { loader: 'ts', format: 'cjs' }).code)(module, () => runtime)
  return module.exports.connect
}

/** The same with no compiler, for many trials. Only the table is run. */
export function loadTable(source: string) {
  const code = source
    .slice(source.search(/^(export )?const /m))
    .replace(/^(export )?const (\S+): \S+ =/gm, 'const $2 =')
  return new Function('connector', `${code}; return connect`)(runtime.connector)
}

/** A client of an app in this process, and the requests that it has sent. */
export function clientOf(app, options = {}, loader = load) {
  const sent: Request[] = []
  const fetch = (request: Request) => {
    sent.push(request)
    return app.fetch(request)
  }
  const source = clientSource(app, options)
  return { api: loader(source)('http://localhost', { fetch, ...options }), sent, source }
}

/** A route that only reads. Its `send` gives what the handler got, or else the error or the result. */
export function echoing(extractor, { pattern = '/x', app = new Hono(), read = (value) => value, loader = load } = {}) {
  let got: unknown
  const handle = async ({ value }, c) => {
    got = await read(value)
    return c.body(null, 204)
  }
  const { api, sent, source } = clientOf(app.post(pattern, route({ value: extractor }, handle)), {}, loader)
  const path = pattern.replace(/:(\w+)(\{.*\})?/g, '{$1}')

  async function send(input) {
    sent.length = 0
    try {
      const result = await api.post(path, input)
      return result.ok ? { got, request: sent[0] } : { refused: result.data, request: sent[0] }
    } catch (error) {
      if (sent.length || !(error instanceof TypeError) || !/cannot be sent/.test(error.message)) throw error
      return { error }
    }
  }
  return { send, source }
}
