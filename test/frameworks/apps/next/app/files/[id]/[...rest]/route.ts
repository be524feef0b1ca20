import { form, path, query, responses } from 'reqbind'
import { route } from 'reqbind/next'
import * as v from 'valibot'

const Texts = v.array(v.string())
const Saved = v.object({ id: v.bigint(), rest: Texts, since: v.date(), tags: Texts, text: v.string() })

export const POST = route(
  {
    id: path('id', v.bigint()),
    rest: path('rest', Texts),
    since: query('since', v.date()),
    tags: query('tags', Texts, { separator: false }),
    scan: form('scan', v.file()),
    respond: responses({ 200: Saved }),
  },
  async ({ scan, respond, ...values }) => respond(200, { ...values, text: await scan.text() }),
)
