import { provide } from 'reqbind'
import { route } from 'reqbind/sveltekit'
import { notesOf, Test } from '#journal'

/** Unless the worker is kept alive, it drops this timer when the response has left. */
const slow = provide({ test: Test }, ({ test }, { defer }) =>
  defer(async () => {
    await new Promise((resolve) => setTimeout(resolve, 100))
    notesOf(test).push('cleaned up')
  }),
)

const routes = {
  slow: route({ slow }, () => new Response(null, { status: 204 })),
  notes: route({ test: Test }, ({ test }) => Response.json(notesOf(test))),
}

export const GET = (event) => routes[event.params.name](event)
