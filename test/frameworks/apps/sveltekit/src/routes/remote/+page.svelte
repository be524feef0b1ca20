<script>
import { place } from './orders.remote.ts'

let shown = $state('')

async function order() {
  shown = await place({ item: 'Tea', gift: false }).catch(({ status, body }) => `${status} ${body.message}`)
}
</script>

<h1>{shown}</h1>
<button type="button" onclick={order}>Order</button>
