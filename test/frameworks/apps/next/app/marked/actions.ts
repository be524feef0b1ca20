'use server'
import { problem } from 'reqbind'
import { action } from 'reqbind/next'
import { marks } from '#marked'

export const data = action({ marks }, async () => null)
export const refusal = action({ marks }, async () => problem(409))
