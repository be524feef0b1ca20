import * as classic from 'zod'
import * as mini from 'zod/mini'
import * as forgiving from 'zod-4.3'
import * as lowest from 'zod-lowest/v4'
import * as lowestMini from 'zod-lowest/v4-mini'

/** The newest and the lowest zod of the peer range, each as classic and as mini, and one whose intersections forgive more. */
export const FLAVOURS = { classic, mini, '4.3 classic': forgiving, 'lowest classic': lowest, 'lowest mini': lowestMini }
