import type { Given } from './sources.js'

/** One source of a route: what the caller gives, and what the table says about it. */
export interface Part extends Given {
  readonly table: unknown
}
