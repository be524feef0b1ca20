/** The message leaves out the value, which may be a secret. */
export function refuse(name: string): never {
  throw new TypeError(`The value of "${name}" cannot be sent unchanged.`)
}

/** Gives the text, unless there is none or it would be misread. */
export const checked = (name: string, text: string | undefined, misread: RegExp | undefined): string =>
  text === undefined || misread?.test(text) ? refuse(name) : text

/** Tries one way to write a value, where another is left. Any other error, as for a value that holds itself, is final. */
export function attempt<Written>(write: () => Written): Written | undefined {
  try {
    return write()
  } catch (error) {
    if (error instanceof TypeError) return undefined
    throw error
  }
}
