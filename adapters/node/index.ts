export type { ServeOptions, Server } from '../server/lifecycle.js'
export { serve } from './serve.js'
