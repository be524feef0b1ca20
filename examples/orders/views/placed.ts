import { html } from 'hono/html'
import type { Placed } from '../data/placing.js'
import { formLayout, type Html } from './layout.js'

/** Where a good form leads. It shows the values that the handler got. */
export function placedPage({ orders, reference, deliverBy, services, gift, note, attachment }: Placed): Html {
  const facts = {
    Customer: orders[0]?.customer,
    Reference: reference,
    'Deliver by': deliverBy.toISOString().slice(0, 10),
    Items: orders.map(({ id, item, quantity }) => `${quantity} × ${item} (order ${id})`).join('\n'),
    Services: services.join(', ') || 'None',
    Gift: gift ? 'Yes' : 'No',
    Note: note || 'None',
    Attachment: attachment ?? 'None',
  }
  return formLayout(
    'Order placed',
    html`<dl class="facts">${Object.entries(facts).map(([name, text]) => html`<dt>${name}</dt><dd>${text}</dd>`)}</dl>
      <p><a href="/new">Place another order</a></p>`,
  )
}
