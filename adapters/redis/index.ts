export type { RedisClient } from './client.js'
export { type RedisPool, type RedisPoolOptions, redisPool } from './pool.js'
