import { socketApp } from '../../app/sockets.js'
import { listen } from '../listen.js'
import { helperOf } from './helper.js'

function upgrade(_request, _env, { onMessage, onClose }) {
  const { 0: webSocket, 1: socket } = new WebSocketPair()
  socket.addEventListener('message', (event) => onMessage(event, socket))
  socket.addEventListener('close', (event) => onClose(event, socket))
  socket.accept()
  return new Response(null, { status: 101, webSocket })
}

export default listen(socketApp(helperOf(upgrade), upgrade))
