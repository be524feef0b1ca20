// What the tests see of the server's insides, and how they hold a request at a chosen point.

const notes = new Map<string, string[]>()

export const notesOf = (id: string) => notes.get(id) ?? []

export const note = (id: string, text: string) => void notes.set(id, [...notesOf(id), text])

export const sleep = (ms: number) => new Promise((resolve) => setTimeout(resolve, ms))

/** Polls, because workerd lets no request wait on the promise of another. */
export async function gate(id: string, name = 'open') {
  while (!notesOf(id).includes(name)) await sleep(5)
}
