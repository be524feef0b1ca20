import { Suspense } from 'react'
import { page } from 'reqbind/next'
import { Test } from '#journal'
import { gate, Seat } from '#suite'

const Last = ({ opened }: { opened: () => Promise<void> }) => opened().then(() => <p>last</p>)

export default page({ seat: Seat, test: Test }, ({ test }) => (
  <Suspense fallback="first">
    <Last opened={() => gate(test)} />
  </Suspense>
))
