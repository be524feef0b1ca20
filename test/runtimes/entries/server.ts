// Node, Bun and Deno. The bundler points `adapter` at the one under test, and commands come on stdin.

import process from 'node:process'
import { clientAddress, serve } from 'adapter'
import { createApp } from '../app/index.js'
import { note, notesOf } from '../app/journal.js'

const server = await serve(createApp(clientAddress), { port: 0, ...JSON.parse(process.argv[2] ?? '{}') })
console.log(server.url)

const commands = {
  open: (id) => note(id, 'open'),
  async close(id) {
    const closing = server.close()
    console.log('closing')
    await Promise.all([closing, server.close()])
    console.log(`closed: ${notesOf(id)}.`)
  },
  // With stdin let go, only what the server left behind can keep the process alive.
  leave: () => process.stdin.removeAllListeners('end').destroy(),
}
process.stdin.on('end', () => process.exit())
process.stdin.on('data', (lines) => {
  for (const [, command, id] of String(lines).matchAll(/(\w+) ?(.*)\n/g)) commands[command](id)
})
