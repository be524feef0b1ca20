import * as bind from 'reqbind/sveltekit'
import { answer, marked } from '#marked'

export const load = bind.load(marked, answer)
