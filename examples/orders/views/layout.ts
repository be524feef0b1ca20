import { html } from 'hono/html'

/** Markup that is safe to insert. Hono's `html` escapes every other value, so a client's text stays text. */
export type Html = ReturnType<typeof html>

export const layout = (title: string, content: Html): Html => html`<!doctype html>
<html lang="en">
  <head>
    <meta charset="utf-8">
    <meta name="viewport" content="width=device-width, initial-scale=1">
    <title>${title} · reqbind example</title>
    <link rel="icon" href="data:,">
    <link rel="stylesheet" href="/assets/site.css">
  </head>
  <body>
    <header class="site">
      <strong>reqbind example</strong>
      <nav aria-label="Pages">
        <a href="/">Orders</a>
        <a href="/live">Live</a>
        <a href="/new" aria-current="page">New order</a>
        <a href="/upload">Upload a receipt</a>
        <a href="/docs">API docs</a>
      </nav>
    </header>
    <main class="sheet narrow">
      <h1>${title}</h1>
      ${content}
    </main>
  </body>
</html>`
