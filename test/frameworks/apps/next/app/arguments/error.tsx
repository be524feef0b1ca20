'use client'

export default function Failed() {
  return <h1>Error</h1>
}
