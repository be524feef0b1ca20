import { DataTable } from 'datatables.net'
import type { ProblemBody } from 'reqbind'
import { element } from './elements.js'

const tenant = element<HTMLSelectElement>('tenant')
const status = element<HTMLSelectElement>('status')
const problem = element('problem')

// DataTables writes a cell as HTML unless a renderer escapes it.
const text = DataTable.render.text()
const euros = (cents: number): string => `€${(cents / 100).toFixed(2)}`
const day = (time: string): string => time.slice(0, 10)

function uploadLink(_: unknown, _type: unknown, { id }: { id: number }): HTMLAnchorElement {
  const link = document.createElement('a')
  link.href = `/upload?${new URLSearchParams({ tenant: tenant.value, order: String(id) })}`
  link.textContent = 'Upload'
  link.ariaLabel = `Upload a receipt for order ${id}`
  return link
}

function explain(response: XMLHttpRequest): string {
  if (!response.getResponseHeader('content-type')?.includes('problem+json')) return 'The orders could not be loaded.'
  const { title, detail = title, errors = [] }: ProblemBody = JSON.parse(response.responseText)
  return [detail, ...errors.map((issue) => `${issue.name}: ${issue.detail}`)].join(' ')
}

const table = new DataTable('#orders', {
  serverSide: true,
  autoWidth: false,
  ajax: {
    url: '/orders/table',
    beforeSend: (request: XMLHttpRequest): void => {
      problem.textContent = ''
      request.setRequestHeader('x-tenant', tenant.value)
    },
    error: (response: XMLHttpRequest): void => {
      problem.textContent = explain(response)
    },
  },
  order: [[0, 'desc']],
  columns: [
    { title: 'Order', data: 'id' },
    { title: 'Placed', data: 'placedAt', render: day, type: 'string', className: 'dt-nowrap' },
    { title: 'Customer', data: 'customer', render: text },
    { title: 'Item', data: 'item', render: text },
    { title: 'Quantity', data: 'quantity', searchable: false },
    { title: 'Total', data: 'totalCents', render: euros, type: 'num' },
    { title: 'Status', data: 'status', name: 'status', render: text },
    { title: 'Note', data: 'note', render: text, className: 'note' },
    { title: 'Receipt', data: null, render: uploadLink, orderable: false, searchable: false },
  ],
})

tenant.addEventListener('change', () => table.draw())
status.addEventListener('change', () => table.column('status:name').search(status.value).draw())
