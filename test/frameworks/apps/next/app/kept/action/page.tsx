import { print } from './actions'

export default function Print() {
  return (
    <form action={print}>
      <button type="submit">Print</button>
    </form>
  )
}
