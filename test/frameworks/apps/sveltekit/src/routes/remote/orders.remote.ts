import { load } from 'reqbind/sveltekit'
import { auth, NewOrder, Transaction } from '#shop'
import { command, getRequestEvent } from '$app/server'

export const place = command(NewOrder, (order) =>
  load({ me: auth, tx: Transaction }, ({ tx }) => tx.save(order))(getRequestEvent()),
)
