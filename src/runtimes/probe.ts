import type { Body } from './platform.js'

type BodyOf = (response: Response) => Body | undefined

const lengthOf = (body: Body | undefined): number | undefined => (body?.kind === 'stream' ? body.length : undefined)

/** Whether `bodyOf` is right about a known text and a known stream. */
function isSound(bodyOf: BodyOf): boolean {
  try {
    const [text, stream] = [bodyOf(new Response('abc')), bodyOf(new Response(new ReadableStream()))]
    const knowsText = text?.kind === 'whole' || lengthOf(text) === 3
    return knowsText && (stream?.kind ?? 'stream') === 'stream' && lengthOf(stream) === undefined
  } catch {
    return false
  }
}

/**
 * Guards a function that reads a runtime's internals. It is tried out on first use, and if a release has changed
 * them it is never asked again. Every body is then followed to its end, which is slower and always safe.
 */
export function probed(bodyOf: BodyOf): BodyOf {
  let isTrusted: boolean | undefined
  return (response) => ((isTrusted ??= isSound(bodyOf)) ? bodyOf(response) : undefined)
}
