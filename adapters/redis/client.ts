interface NodeRedis {
  evalSha(...args: never[]): unknown
  eval(script: string, options: { keys: string[]; arguments: string[] }): Promise<unknown>
}

interface IoRedis {
  evalsha(...args: never[]): unknown
  eval(script: string, keyCount: number, ...keysAndArguments: string[]): Promise<unknown>
}

/** A client of node-redis (`redis`) or of `ioredis`. */
export type RedisClient = NodeRedis | IoRedis

/** Runs a script on one key with one argument, and gives its answer as text. */
export type Evaluate = (script: string, key: string, argument: string) => Promise<string>

/** The two libraries take different arguments for `eval`, and differ in how they spell its sibling. */
export function evaluator(client: RedisClient): Evaluate {
  if (typeof client?.eval !== 'function') throw new TypeError('redisPool needs a client of node-redis or ioredis.')
  return async (script, key, argument) =>
    String(
      await ('evalsha' in client
        ? client.eval(script, 1, key, argument)
        : client.eval(script, { keys: [key], arguments: [argument] })),
    )
}
