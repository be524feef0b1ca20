// The ways to be let in to a route.

import { distinctValues } from '../json-value.js'
import { requiredNames } from '../operation/fields.js'
import { flatten, type Input } from '../routes/inputs.js'
import { type Credential, credentialOf, isAuthorization, readsAuthorization } from './credentials.js'

/** What one request needs to get in. */
export interface Way {
  readonly credentials: readonly Credential[]
  readonly scopes: readonly string[]
}

const OPEN: Way = { credentials: [], scopes: [] }

const isSignIn = (input: Input): boolean => input.isApiKey === true || readsAuthorization(input)

/** Whether a request that has the credentials of `other` has those of `way` too. */
const isWithin = (way: Way, other: Way): boolean =>
  way.credentials.every(({ id }) => other.credentials.some((credential) => credential.id === id))

/** Whether `way` has the credentials for one of `ways` already, and so has no use for those of `other`. */
const makesNeedless = (way: Way, other: Way, ways: Way[]): boolean =>
  !isWithin(other, way) && ways.some((each) => each.credentials.length > 0 && isWithin(each, way))

const both = (way: Way, other: Way): Way => ({
  credentials: distinctValues([...way.credentials, ...other.credentials]),
  scopes: [...new Set([...way.scopes, ...other.scopes])],
})

/** A request has one `Authorization` header. */
const isPossible = ({ credentials }: Way): boolean =>
  new Set(credentials.filter(({ usesAuthorization }) => usesAuthorization).map(({ id }) => id)).size < 2

/** The ways past two checks. If no request can pass both, the ways past each are listed. */
function together(left: Way[], right: Way[]): Way[] {
  const ways = left.flatMap((way) =>
    right
      .filter((other) => !makesNeedless(way, other, right) && !makesNeedless(other, way, left))
      .map((other) => both(way, other)),
  )
  return distinctValues(ways.some(isPossible) ? ways.filter(isPossible) : [...left, ...right])
}

/** `standsIn` is set where `firstOf` offers a parameter in the place of a credential. */
function waysOfParameter(input: Input, standsIn: boolean): Way[] {
  if (!isSignIn(input) && !(standsIn && input.name !== undefined)) return [OPEN]
  const required = requiredNames({ ...input, isOptional: false })
  const way = { credentials: [credentialOf(input)], scopes: [] }
  return (input.name === undefined ? required.some(isAuthorization) : required.length > 0) ? [way] : [way, OPEN]
}

function waysOfInput(input: Input, standsIn: boolean): Way[] {
  const { kind, members, scopes = [] } = input
  if (kind === 'header' || kind === 'cookie' || kind === 'query') return waysOfParameter(input, standsIn)
  if (kind === 'firstOf') {
    const signsIn = (choice: Input): boolean => flatten([choice]).some(isSignIn)
    const offersSignIn = standsIn || members.some(signsIn)
    return members.flatMap((choice) => waysOfInput(choice, offersSignIn && !signsIn(choice)))
  }
  const ways = waysOf(members, standsIn).map((way) => both(way, { credentials: [], scopes }))
  return kind === 'maybe' || kind === 'attempt' ? [...ways, OPEN] : ways
}

/** The ways past all of some inputs. */
export const waysOf = (inputs: readonly Input[], standsIn = false): Way[] =>
  inputs.map((input) => waysOfInput(input, standsIn)).reduce(together, [OPEN])
