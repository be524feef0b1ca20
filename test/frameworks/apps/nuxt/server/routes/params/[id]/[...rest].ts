import { route } from 'reqbind/h3'
import { echo, params } from '#suite'

export default route(params, echo)
