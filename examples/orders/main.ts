import { serve } from 'reqbind/node'
import { app } from './app.js'
import { database } from './data/database.js'
import { tour } from './tour.js'

function quit(message: string): never {
  console.error(message)
  process.exit(1)
}

const port = process.env.PORT || '3000'
if (!/^\d+$/.test(port) || Number(port) > 65_535) quit('PORT must be a whole number from 0 to 65535.')

const connection = await database
  .get()
  .catch((error: Error) => quit(`The database did not open: ${error.message} Check DATABASE_URL.`))

const server = await serve(app, { port: Number(port), hostname: '127.0.0.1' }).catch((error: Error) =>
  quit(`${error.message} Set PORT to another port, or to 0 for any free one.`),
)
let closing: Promise<void> | undefined
// Not `once`: Ctrl-C arrives from the terminal and again from npm, and the second must not cut requests off.
for (const signal of ['SIGINT', 'SIGTERM'])
  process.on(signal, () => (closing ??= server.close().then(connection.close)))

console.log(tour(server.url))
