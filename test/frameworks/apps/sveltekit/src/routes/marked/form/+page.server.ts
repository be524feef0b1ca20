import { action } from 'reqbind/sveltekit'
import { answer, marked } from '#marked'

export const actions = { default: action(marked, answer) }
