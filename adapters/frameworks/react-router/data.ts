// React Router exports `data()`, but does not promise the members of what it gives.

import * as router from 'react-router'
import { addHeaders } from '../platforms/headers.js'

type Data = ReturnType<typeof router.data>

const isData = (result: unknown): result is Data => Object(result).type === 'DataWithResponseInit'

/** Whether the installed version has the members that are read here. */
export function isDataAsKnown(): boolean {
  const sample = router.data?.('value', { status: 418 })
  return isData(sample) && sample.data === 'value' && sample.init?.status === 418
}

export const statusOf = (result: unknown): number | undefined => (isData(result) ? result.init?.status : 200)

/** The same result, with further headers. */
export function dataWith(result: unknown, added: Headers): Data {
  const { data, init } = isData(result) ? result : { data: result, init: null }
  const headers = new Headers(init?.headers)
  addHeaders(headers, added)
  return router.data(data, { ...init, headers })
}
