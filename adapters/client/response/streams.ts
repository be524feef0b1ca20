import type { Reading } from '../../../src/client/table.js'
import { slotAt } from '../slots.js'
import { parsed } from './restore.js'

/** Reads only as fast as it is asked, and closes the connection when the loop is left. */
async function* linesOf(response: Response): AsyncGenerator<string> {
  const reader = (response.body as ReadableStream).pipeThrough(new TextDecoderStream()).getReader()
  let open = ''
  try {
    for (let text: string | undefined; (text = (await reader.read()).value) !== undefined; ) {
      const lines = text.split('\n')
      lines[0] = open + lines[0]
      open = lines.pop() as string
      yield* lines
    }
    if (open) yield open
  } finally {
    // After an abort this rejects, and leaving the loop must not throw.
    reader.cancel().catch(() => {})
  }
}

export async function* valuesOf(response: Response, slot: Reading): AsyncGenerator<unknown> {
  for await (const line of linesOf(response)) if (line.trim()) yield parsed(line, slot)
}

/** Reads server-sent events. Each has an `id` only if it was sent with one. */
export async function* eventsOf(response: Response, slot: Reading): AsyncGenerator<unknown> {
  let fields: Record<string, string> = {}
  for await (const line of linesOf(response)) {
    const [, name, text] = /^(event|id|data): ?([^\r]*)/.exec(line) ?? []
    if (name) fields[name] = (fields[name] ?? '') + text
    if (line.trim()) continue
    if (fields.data) yield { ...fields, data: parsed(fields.data, slotAt(slot, fields.event as string)) }
    fields = {}
  }
}
