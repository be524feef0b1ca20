import { handler, responses } from 'reqbind'
import { get } from '../binding.js'

/** The response of a route that declares these entries, and calls `respond` with these arguments. */
export const send = async (entries, ...args) =>
  handler({ respond: responses(entries) }, ({ respond }) => respond(...args))(get('/'))
