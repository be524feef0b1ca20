import { socketApp } from '../app/sockets.js'
import { listen } from './listen.js'

const noUpgrades = () => (_, next) => next()

export default listen(socketApp(noUpgrades))
