import { expect, test } from 'vitest'
import { type Client, newId } from '../client.js'
import { type Runtime, WORKERS } from '../hosts.js'

export function cleanups({ ask, send, notes, visit }: Client, runtime: Runtime) {
  /** Starts a gated stream, and reads as far as the gate. */
  async function firstOf(path: string) {
    const reader = (await send(path)).body.pipeThrough(new TextDecoderStream()).getReader()
    expect((await reader.read()).value).toBe('first')
    return reader
  }

  test.each([
    ['GET', '/resource'],
    ['HEAD', '/resource'],
    ['HEAD', '/endless'],
  ])('a cleanup runs after %s %s', async (method, path) => {
    const id = newId()
    expect((await send(`${path}?id=${id}`, { method })).status).toBe(200)
    await notes(id).toEqual(['acquired', 'released'])
  })

  test('a response streams, and keeps its resource to the end', async () => {
    const id = newId()
    const reader = await firstOf(`/stream?id=${id}`)
    await ask(`/open?id=${id}`)
    expect([(await reader.read()).value, (await reader.read()).done]).toEqual(['last', true])
    await notes(id).toEqual(['acquired', 'open', 'released'])
  })

  test('a stream that fails cuts the connection and releases its resource', async () => {
    const id = newId()
    const reader = await firstOf(`/broken?id=${id}`)
    const ending = reader.read().then(
      () => 'whole',
      () => 'cut',
    )
    await ask(`/open?id=${id}`)
    // The edge runtimes end such a response as if it were whole.
    expect(await ending).toBe(WORKERS.includes(runtime) ? 'whole' : 'cut')
    await notes(id).toEqual(['acquired', 'open', 'released'])
  })

  test('a disconnect in mid-stream releases the resource', async () => {
    const id = newId()
    const client = visit(`/endless?id=${id}`)
    await client.firstChunk
    expect(await ask(`/notes?id=${id}`)).toEqual(['acquired'])
    client.leave()
    await notes(id).toEqual(['acquired', 'released'])
  })

  test('a disconnect releases nothing until the handler has returned', async () => {
    const [id, other] = [newId(), newId()]
    const client = visit(`/held?id=${id}`)
    await notes(id).toEqual(['acquired'])
    client.leave()
    // By the time that a later request has been cleaned up, an early release would have shown.
    await ask(`/resource?id=${other}`)
    await notes(other).toContain('released')
    await ask(`/open?id=${id}`)
    await notes(id).toEqual(['acquired', 'open', 'returned', 'released'])
  })
}
