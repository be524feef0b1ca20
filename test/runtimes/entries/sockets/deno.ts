import { socketApp } from '../../app/sockets.js'
import { listen } from '../listen.js'
import { helperOf } from './helper.js'

function upgrade(request, _, { onMessage, onClose }) {
  const { socket, response } = Deno.upgradeWebSocket(request)
  socket.onmessage = (event) => onMessage(event, socket)
  socket.onclose = (event) => onClose(event, socket)
  return response
}

listen(socketApp(helperOf(upgrade), upgrade))
