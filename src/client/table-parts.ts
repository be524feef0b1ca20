// The parts of the table, for our own code. A user's compiler can write out only those that `table.ts` keeps to itself.

import type { Table, Writing } from './table.js'

export type Route = Table['routes'][string][string]

export type Encoding = NonNullable<Route['body']>[number]

export type Decoding = NonNullable<Route['responses']>[string][number]

export type Misread = NonNullable<Writing['notAsText']>

export type Kind = keyof Misread
