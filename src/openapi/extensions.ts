/** The members whose names start with `x-`, which OpenAPI leaves to the author. */
export const extensionsOf = (given: object): Record<string, unknown> =>
  Object.fromEntries(Object.entries(given).filter(([name]) => name.startsWith('x-')))
