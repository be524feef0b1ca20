// Next has no public way to recognise what its `redirect()` throws.

/** The error's digest is `NEXT_REDIRECT;push;/location;303;`. */
export function redirectOf(thrown: unknown): { status: number; location: string } | undefined {
  const { digest } = Object(thrown)
  const [, location, status] = /^NEXT_REDIRECT;\w+;(.*);(3\d\d);$/s.exec(digest) ?? []
  if (location !== undefined) return { status: Number(status), location }
  if (!/redirect/i.test(digest)) return undefined
  // Thrown on, it would show the client a success after the cleanups have rolled back.
  throw new Error("reqbind cannot read this Next's redirect(). Return a redirecting Response instead.", {
    cause: thrown,
  })
}
