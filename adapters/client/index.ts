export type { Reading, Table, Writing } from '../../src/client/table.js'
export { connector } from './client.js'
export type { Answer, Problem, Result } from './response/types.js'
export type { Call, CallOptions, Client, Connect, ConnectOptions } from './types.js'
