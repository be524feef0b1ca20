/**
 * The same function, which throws unless the installed framework has what it needs. A failed import would instead
 * break every route of the app, so entries import their framework as a namespace and look at it here.
 */
export function requiring<Declare extends (...args: never[]) => unknown>(
  version: string,
  isInstalled: () => unknown,
  declare: Declare,
): Declare {
  return ((...args) => {
    if (!isInstalled()) throw new Error(`reqbind does not work with the installed version. It needs ${version}.`)
    return declare(...args)
  }) as Declare
}
