import { route } from '@react-router/dev/routes'

export default [
  route('suite/:name', 'suite.ts'),
  route('params/:id/*', 'params.ts'),
  route('orders/:id', 'order.tsx'),
  route('marked/form', 'marked-form.tsx'),
  route('search/:id', 'search.tsx'),
  ...['new', 'done', 'later', 'members', 'marked'].map((name) => route(name, `${name}.tsx`)),
]
