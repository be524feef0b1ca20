import type { Exchange } from '../binding/exchange.js'
import type { Problem } from '../problems/problem.js'

type Review = Exchange['review']

/** Passes a problem through one review and then the other. */
export const inOrder =
  (first: Review, second: Review): Review =>
  (found: Problem) => {
    const reviewed = first?.(found) ?? found
    return second?.(reviewed) ?? reviewed
  }
