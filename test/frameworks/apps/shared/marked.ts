import { problem, provide, query } from 'reqbind'
import * as v from 'valibot'

export const marks = provide({}, (_, { headers }) => {
  headers.set('x-request-id', '7')
  headers.append('set-cookie', 'seen=a=b; Path=/; Max-Age=60; HttpOnly')
})

const End = v.picklist(['response', 'problem', 'redirect', 'bug', 'data'])

/** A spec that fills `scope.headers`. `answer` then ends in the way that the query names. */
export const marked = { marks, end: query('end', End) }

export function answer({ end }: { end: v.InferOutput<typeof End> }) {
  if (end === 'bug') throw new Error('A secret.')
  if (end === 'problem') return problem(409)
  return end === 'response' ? Response.json({}) : {}
}
