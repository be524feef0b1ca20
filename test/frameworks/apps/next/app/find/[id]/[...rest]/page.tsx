import { path, query } from 'reqbind'
import { page } from 'reqbind/next'
import * as v from 'valibot'

const Texts = v.array(v.string())

export default page(
  { id: path('id', v.string()), rest: path('rest', Texts), tags: query('tag', Texts, { separator: ',' }) },
  ({ id, rest, tags }, _props: PageProps<'/find/[id]/[...rest]'>) => (
    <h1>{`${id} ${rest.join('|')} ${tags.join('|')}`}</h1>
  ),
)
