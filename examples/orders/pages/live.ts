import { connect, type Order } from './api.js'
import { element } from './elements.js'

const api = connect(location.origin, { headers: { 'x-api-key': 'acme-key' } })

const rows = element<HTMLTableSectionElement>('rows')
const older = element<HTMLButtonElement>('older')
const state = element('state')
const problem = element('problem')

const TIME = new Intl.DateTimeFormat('en-GB', { dateStyle: 'medium', timeStyle: 'short' })

/** `placedAt` is a `Date` here, as it was on the server. */
function rowOf({ id, placedAt, customer, quantity, item, status, note }: Order): HTMLTableRowElement {
  const row = document.createElement('tr')
  for (const text of [id, TIME.format(placedAt), customer, `${quantity} × ${item}`, status, note]) {
    row.insertCell().textContent = `${text}`
  }
  return row
}

let cursor: string | undefined
let newest: number | undefined

async function showOlder(): Promise<void> {
  older.disabled = true
  const page = await api.get('/partner/orders', { query: { limit: 10, ...(cursor && { cursor }) } })
  if (!page.ok) throw new Error(page.data.detail)
  rows.append(...page.data.orders.map(rowOf))
  newest ??= page.data.orders[0]?.id
  cursor = page.data.next
  older.disabled = !cursor
}

/** Starts after the newest order that is shown, so none is lost between the list and the feed, or in a break. */
async function follow(): Promise<void> {
  const feed = await api.get('/partner/feed', { headers: newest ? { 'last-event-id': newest } : {} })
  if (!feed.ok) return
  state.textContent = 'Live'
  for await (const { data: order } of feed.data) {
    newest = order.id
    const row = rowOf(order)
    row.className = 'fresh'
    rows.prepend(row)
  }
}

async function keepFollowing(): Promise<void> {
  await follow().catch(() => {})
  state.textContent = 'Reconnecting…'
  setTimeout(keepFollowing, 1000)
}

function report(error: Error): void {
  problem.textContent = `The orders could not be loaded. ${error.message}`
  older.disabled = false
}

older.addEventListener('click', () => showOlder().catch(report))
showOlder().then(keepFollowing, report)
