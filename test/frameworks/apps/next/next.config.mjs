import { resolve } from 'node:path'

// The folder that holds Next itself.
const root = resolve('../..')

export default { turbopack: { root }, outputFileTracingRoot: root, experimental: { cpus: 1 } }
