import { path } from 'reqbind'
import { route } from 'reqbind/sveltekit'
import * as v from 'valibot'
import { echo } from '#suite'

export const GET = route({ n: path('n', v.number()) }, echo)
