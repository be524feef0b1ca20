import { query } from 'reqbind'
import { page } from 'reqbind/next'
import * as v from 'valibot'
import { auth, Order } from '#shop'
import { cancel } from './actions'

const copies = query('copies', v.optional(v.number(), 1))

export default page({ me: auth, order: Order, copies }, ({ order, copies }) => (
  <form action={cancel.bind(null, order.id)}>
    <h1>{`${copies} × ${order.item}`}</h1>
    <button type="submit">Cancel</button>
  </form>
))
