/**
 * Whether a function's result is data for the client. One that takes `res` may answer later, and meanwhile return
 * whatever its last expression gave, such as a timer or a number. So only its arrays and records count.
 */
export function isData(result: unknown, takesResponse: boolean): boolean {
  if (result === undefined) return false
  const value = Object(result)
  const isBody = Symbol.asyncIterator in value || value instanceof Blob || ArrayBuffer.isView(value)
  if (takesResponse) return !isBody && isRecord(value)
  if (isBody) throw new TypeError('A route returned bytes or a stream. Put them in a Response.')
  return true
}

function isRecord(value: { toJSON?: unknown }): boolean {
  const isPlain = [Object.prototype, null].includes(Object.getPrototypeOf(value))
  return isPlain || Array.isArray(value) || typeof value.toJSON === 'function'
}
