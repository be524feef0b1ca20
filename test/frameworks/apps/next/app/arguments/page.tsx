'use client'
import { startTransition, useActionState, useState } from 'react'
import { anything, create, describe, never, remove, rename, retitle } from './actions'

const cycle: unknown[] = []
cycle.push(cycle, cycle)

const CALLS: Record<string, () => Promise<unknown>> = {
  Call: () => remove(7),
  'Call wrongly': () => remove('7' as never),
  'Call with more than JSON': () =>
    describe({
      at: new Date('2020-06-01'),
      big: 9007199254740993n,
      file: new File(['a'], 'a.txt'),
      ids: new Set([1, 2]),
    }),
  'Call with a cycle': () => anything(cycle),
  'Call with no form': () => create({ item: 'Tea' } as never),
  'Call with an id that is not read': () => never.bind(null, 7)(new FormData()),
}

export default function Arguments() {
  const [shown, show] = useState('')
  const [renamed, submit] = useActionState(rename.bind(null, 100), undefined)
  const [retitled, dispatch] = useActionState(retitle, null)
  const errors = (renamed || retitled)?.errors
  return (
    <form action={rename.bind(null, 100)}>
      <h1>{errors ? JSON.stringify(errors) : shown}</h1>
      {Object.entries(CALLS).map(([label, call]) => (
        <button
          key={label}
          type="button"
          onClick={() =>
            call()
              .then(String, () => 'thrown')
              .then(show)
          }
        >
          {label}
        </button>
      ))}
      <button type="submit">Submit</button>
      <button type="submit" formAction={submit}>
        Submit with state
      </button>
      <button type="button" onClick={() => startTransition(() => dispatch({ title: 1 as never }))}>
        Dispatch
      </button>
    </form>
  )
}
