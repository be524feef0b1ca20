import { cpSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { expect, test } from 'vitest'
import { hasRedis } from '../../adapters/redis-server.js'
import { run, TSX } from '../consumer.js'
import { QUESTIONS } from './questions.js'
import { describeRelease } from './release.js'

const release = { pages: Object.keys(QUESTIONS), exampleTests: ['api', 'start', 'uploads'] }

describeRelease('ad948f0', release, ({ upgraded, programs, redisPort }) => {
  test.for(Object.entries(QUESTIONS))('the programs of its %s run', async ([page, [questions, answers]], { skip }) => {
    skip(!hasRedis && programs[`${page}/index.ts`].includes('createClient'))
    const code = programs[`${page}/index.ts`]
      .replaceAll('await serve(', 'await serveHere(')
      .replace('createClient()', `createClient({ url: 'redis://127.0.0.1:${redisPort()}' })`)
      .replace("('http://localhost:3000')", "('http://127.0.0.1', { fetch: app.request })")
    cpSync(join(import.meta.dirname, 'stand-ins.mjs'), join(upgraded, 'stand-ins.mjs'))
    writeFileSync(join(upgraded, 'asked.mts'), `import './stand-ins.mjs'\n${code}\n{\n${questions}\n}\nfinish()`)
    const output = await run(upgraded, ...TSX, 'asked.mts')
    expect(JSON.parse(output.trim().split('\n').at(-1))).toEqual(answers)
  })
})
