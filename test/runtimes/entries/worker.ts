import { clientAddress, worker } from 'reqbind/edge'
import { createApp } from '../app/index.js'

export default worker(createApp(clientAddress))
