// The life of a server, on each runtime that has `serve`.

import { fileURLToPath } from 'node:url'
import { describe, expect, onTestFinished, test } from 'vitest'
import { clientOf, newId } from './client.js'
import { SERVERS, start } from './hosts.js'
import { PATIENCE } from './process.js'

describe.each(SERVERS)('serve on %s', (runtime) => {
  async function running(options = { graceMs: 60_000 }) {
    const host = await start(runtime, options)
    onTestFinished(host.stop)
    const port = Number(new URL(host.url).port)
    const printed = (text: string) => expect.poll(host.output, PATIENCE).toContain(text)

    const newRequest = () =>
      fetch(`${host.url}/plain/zone`).then(
        ({ status }) => status,
        () => 'refused',
      )

    async function beginClosing(id: string) {
      host.tell(`close ${id}`)
      await printed('closing')
      // Deno keeps the port until the responses under way have ended.
      await expect.poll(newRequest, PATIENCE).toBeOneOf(runtime === 'deno' ? [503, 'refused'] : ['refused'])
    }
    return { ...host, ...clientOf(() => `${host.url}/plain`), port, printed, beginClosing, id: newId() }
  }

  test('picks a port for 0, and rejects one that is taken', async () => {
    const { url, port } = await running()
    expect(url).toMatch(/^http:\/\/127\.0\.0\.1:[1-9]\d+$/)
    await expect(start(runtime, { port })).rejects.toThrow(`Cannot listen on 127.0.0.1:${port}: the port is in use.`)
  })

  test("clientAddress works in a Hono app on the runtime's own server", async () => {
    const { url, stop } = await start(runtime, {}, fileURLToPath(new URL('entries/own-server.ts', import.meta.url)))
    onTestFinished(stop)
    expect(await (await fetch(url)).json()).toEqual({ ip: '127.0.0.1' })
  })

  test('close lets a request finish, waits for its cleanup, and leaves nothing running', async () => {
    const { id, ask, notes, tell, printed, beginClosing, exited } = await running()
    const answer = ask(`/held?id=${id}`)
    await notes(id).toEqual(['acquired'])
    await beginClosing(id)
    tell(`open ${id}`)
    expect(await answer).toBe('done')
    await printed('closed: acquired,open,returned,released.')
    tell('leave')
    expect(await exited).toBe(0)
  })

  test('close aborts scope.closing, so that a request can end by itself', async () => {
    const { id, ask, notes, tell, printed } = await running()
    const answer = ask(`/closing?id=${id}`)
    await notes(id).toEqual(['waiting'])
    tell(`close ${id}`)
    expect(await answer).toBe('closing')
    await printed('closed:')
  })

  test('close lets a streamed response finish', async () => {
    const { id, send, tell, printed, beginClosing } = await running()
    const response = await send(`/stream?id=${id}`)
    await beginClosing(id)
    tell(`open ${id}`)
    expect(await response.text()).toBe('firstlast')
    await printed('closed: acquired,open,released.')
  })

  test('close waits for a handler whose client has left', async () => {
    const { id, visit, notes, tell, printed, beginClosing } = await running()
    const client = visit(`/waits?id=${id}`)
    await notes(id).toEqual(['started'])
    client.leave()
    await beginClosing(id)
    tell(`open ${id}`)
    await printed('closed: started,open,returned.')
  })

  test('close waits for the cleanup of a handler that a timeout has overtaken', async () => {
    const { id, url, notes, tell, printed, beginClosing } = await running()
    const response = await fetch(`${url}/hono/overtaken?id=${id}`)
    expect([response.status, await response.text()]).toEqual([504, 'Gateway Timeout'])
    await notes(id).toEqual(['acquired'])
    await beginClosing(id)
    tell(`open ${id}`)
    await printed('closed: acquired,open,returned,released.')
  })

  test('close cuts an endless response after the grace period, and still runs its cleanup', async () => {
    const { id, send, tell, printed, exited } = await running({ graceMs: 50 })
    const reading = expect((await send(`/endless?id=${id}`)).text()).rejects.toThrow()
    tell(`close ${id}`)
    await reading
    await printed('closed: acquired,released.')
    tell('leave')
    expect(await exited).toBe(0)
  })

  test('close gives up on a handler that never returns', async () => {
    const { id, ask, notes, tell, printed } = await running({ graceMs: 50 })
    const asking = expect(ask(`/held?id=${id}`)).rejects.toThrow('fetch failed')
    await notes(id).toEqual(['acquired'])
    tell(`close ${id}`)
    await printed('closed: acquired.')
    await asking
  })
})
