import { route } from 'reqbind/h3'
import { auth, Order } from '#shop'

export default route({ me: auth, order: Order }, ({ order }) => order)
