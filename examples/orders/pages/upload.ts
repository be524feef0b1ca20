import type { ProblemBody } from 'reqbind'
import { element } from './elements.js'

const form = element<HTMLFormElement>('upload')
const tenant = element<HTMLSelectElement>('tenant')
const summary = element('problem')
const result = element('result')
const inputs = [...form.querySelectorAll('input')]

/** Puts each issue beside the input of its name. All is written as `textContent`, so none of it can be markup. */
function showIssues(errors: ProblemBody['errors'] = []): void {
  for (const input of inputs) {
    const details = errors.filter(({ name }) => name === input.name).map(({ detail }) => detail)
    element(`${input.name}-problem`).textContent = details.join(' ')
    input.ariaInvalid = String(details.length > 0)
  }
  inputs.find((input) => input.ariaInvalid === 'true')?.focus()
}

async function upload(): Promise<void> {
  const headers = { 'x-tenant': tenant.value }
  const response = await fetch('/receipts', { method: 'POST', headers, body: new FormData(form) })
  if (response.ok) {
    const { title, filename, size, order }: Record<string, string | number> = await response.json()
    result.textContent = `Saved “${title}” for order ${order}: ${filename}, ${size} bytes.`
  } else {
    const { title, detail = title, errors }: ProblemBody = await response.json()
    summary.textContent = `Nothing was saved. ${detail}`
    showIssues(errors)
  }
}

form.addEventListener('submit', (event) => {
  event.preventDefault()
  summary.textContent = ''
  result.textContent = ''
  showIssues([])
  upload().catch(() => {
    summary.textContent = 'The server did not answer. Try again.'
  })
})

// The orders table links here with both filled in.
const given = new URLSearchParams(location.search)
tenant.value = given.get('tenant') ?? tenant.value
element<HTMLInputElement>('order').value = given.get('order') ?? ''
