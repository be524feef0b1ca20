import * as bind from 'reqbind/react-router'
import { answer, marked } from '#marked'

export const loader = bind.loader(marked, answer)

export default function Marked() {
  return <h1>Marked</h1>
}
