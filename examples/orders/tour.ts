import { sign } from './signature.js'

/** What the service prints at its start: its pages, and some requests to try from the project's folder. */
export function tour(url: string): string {
  const curl = "curl -H 'x-tenant: acme'"
  const payment = '{"tenant":"acme","order":241}'
  const where = '{"or":[{"field":"id","op":"eq","value":7},{"field":"totalCents","op":"gt","value":100000}]}'
  const partner = "curl -H 'x-api-key: acme-key'"
  const json = "-H 'content-type: application/json'"

  return `The orders example is listening on ${url}

  Orders table  ${url}/
  Live orders   ${url}/live
  New order     ${url}/new
  Upload form   ${url}/upload
  API docs      ${url}/docs

# The three largest paid orders of March 2024, with a Link header for the next page
${curl} -i '${url}/orders?status=paid&since=2024-03-01&before=2024-04-01&sort=-totalCents&limit=3'

# Some fields of the orders of two customers
${curl} '${url}/customers;id=1;id=2/orders?fields=id,customer&limit=5'

# Four mistakes, and one 400 that explains them all
curl '${url}/orders?id=1,two&status=lost&since=2024-02-30'

# Search with nested clauses
${curl} ${json} -d '{"where":${where}}' '${url}/orders/search?limit=3'

# Place an order from a form
${curl} -d customerId=3 -d item=lamp -d quantity=2 ${url}/orders

# Pay for it with a signed webhook
curl -H 'x-signature: ${sign(payment)}' ${json} -d '${payment}' ${url}/webhooks/payment

# Upload a receipt
${curl} -F order=7 -F title=Licence -F file=@LICENSE ${url}/receipts

# Sign in, and get an account without its hashes
curl -u ada:example-password ${url}/staff/me

# Ask the legacy warehouse, on one of its three pooled logins
${curl} ${url}/orders/7/location

# As a partner, page through the open orders of 2024. Send "next" back as "cursor" to go on
${partner} -g '${url}/partner/orders?status[in]=pending,paid&placedAt[lt]=2025-01-01&limit=2'

# Change an order. A second time it is a 412, since the ETag has moved on
${partner} -X PATCH -H 'if-match: "v1"' ${json} -d '{"note":"Ring twice"}' ${url}/partner/orders/7

# Import orders, one on each line, in one transaction
${partner} -H 'content-type: application/x-ndjson' --data-binary '{"customerId":1,"item":"rug"}' ${url}/partner/imports

# Export a week as CSV
${partner} -g -H 'accept: text/csv' '${url}/partner/export?placedAt[lt]=2024-01-08'

Press Ctrl-C to stop.`
}
