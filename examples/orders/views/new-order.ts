import { html } from 'hono/html'
import { CUSTOMERS } from '../data/catalogue.js'
import { Item, Tenant } from '../data/order.js'
import { Service } from '../data/purchase.js'
import { type Control, checkbox, type Filled, input, messages, select, textarea } from './controls.js'
import { formLayout, type Html } from './layout.js'
import { WORDING } from './wording.js'

const ROWS = [0, 1, 2]
const NONE = ['', ''] as const

const choices = (names: readonly string[]): [string, string][] => names.map((name) => [name, name])
const customers = CUSTOMERS.map((name, index) => [`${index + 1}`, name] as const)

/** The form, empty or as it was sent. It needs no script. */
export function newOrderPage(form: Filled, locale: keyof typeof WORDING = 'en'): Html {
  const control = (name: string, label: string): Control => ({ form, name, label })
  const row = (index: number): Html => html`
    <div class="pair">
      ${select(control(`lines[${index}][item]`, `Item ${index + 1}`), [NONE, ...choices(Item.options)])}
      ${input(control(`lines[${index}][quantity]`, `Quantity ${index + 1}`), 'number')}
    </div>`
  const notice = Object.keys(form.errors).length
    ? html`<p class="notice" role="alert" lang="${locale}">${WORDING[locale].notice}</p>`
    : html`<p>This page has no script. The server checks the form, and sends it back with its messages.</p>`

  return formLayout(
    'New order',
    html`${notice}
      <form method="post" action="/new" enctype="multipart/form-data" novalidate>
        <div class="pair">
          ${select(control('tenant', 'Tenant'), choices(Tenant.options))}
          ${select(control('customerId', 'Customer'), [NONE, ...customers])}
        </div>
        <div class="pair">
          ${input(control('reference', 'Reference'), 'text')}
          ${input(control('deliverBy', 'Deliver by'), 'date')}
        </div>
        <fieldset>
          <legend>Items</legend>
          ${messages(form, 'lines')}
          ${ROWS.map(row)}
        </fieldset>
        <div class="pair">
          ${select(control('services', 'Services'), choices(Service.options), { multiple: true })}
          ${textarea(control('note', 'Note'))}
        </div>
        ${input(control('attachment', 'Attachment, up to 2 MB'), 'file')}
        ${checkbox(control('gift', 'Wrap it as a gift'))}
        <button type="submit">Place the order</button>
      </form>`,
  )
}
