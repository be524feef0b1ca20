import { route } from 'reqbind/h3'
import { echo, wrapped } from '#suite'

export default route(wrapped, echo)
