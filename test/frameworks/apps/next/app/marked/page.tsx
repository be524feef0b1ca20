'use client'
import { useActionState } from 'react'
import { data, refusal } from './actions'

export default function Marked() {
  return (
    <form>
      <button type="submit" formAction={useActionState(data, null)[1]}>
        Data
      </button>
      <button type="submit" formAction={useActionState(refusal, null)[1]}>
        Refusal
      </button>
    </form>
  )
}
