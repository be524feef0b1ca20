import { socketApp } from '../../app/sockets.js'
import { listen } from '../listen.js'
import { helperOf } from './helper.js'

/** As Bun's docs have it, the handler returns nothing. */
const upgrade = (request, server, events) => void server.upgrade(request, { data: { events } })

const websocket = {
  message: (socket, data) => socket.data.events.onMessage({ data }, socket),
  close: (socket) => socket.data.events.onClose({}, socket),
}

listen(socketApp(helperOf(upgrade), upgrade), { websocket })
