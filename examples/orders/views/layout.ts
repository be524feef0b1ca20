import { html } from 'hono/html'

/** Markup that is safe to insert. Hono's `html` escapes every other value, so a client's text stays text. */
export type Html = ReturnType<typeof html>

const LINKS = {
  '/': 'Orders',
  '/live': 'Live',
  '/new': 'New order',
  '/upload': 'Upload a receipt',
  '/docs': 'API docs',
}

export interface Page {
  /** The link that is marked as the current one. */
  readonly path: keyof typeof LINKS
  readonly title: string
  /** Stylesheets and scripts, by their names under `/assets`. */
  readonly assets?: readonly string[]
}

const asset = (name: string): Html =>
  name.endsWith('.css')
    ? html`<link rel="stylesheet" href="/assets/${name}">`
    : html`<script type="module" src="/assets/${name}"></script>`

export const layout = ({ path, title, assets = [] }: Page, main: Html): Html => html`<!doctype html>
<html lang="en">
  <head>
    <meta charset="utf-8">
    <meta name="viewport" content="width=device-width, initial-scale=1">
    <title>${title} · reqbind example</title>
    <link rel="icon" href="data:,">
    ${[...assets, 'site.css'].map(asset)}
  </head>
  <body>
    <header class="site">
      <strong>reqbind example</strong>
      <nav aria-label="Pages">
        ${Object.entries(LINKS).map(([to, text]) => html`<a href="${to}" aria-current="${to === path ? 'page' : 'false'}">${text}</a>`)}
      </nav>
    </header>
    ${main}
  </body>
</html>`

/** The order form, or the page that it leads to. */
export const formLayout = (title: string, content: Html): Html =>
  layout({ path: '/new', title }, html`<main class="sheet narrow"><h1>${title}</h1>${content}</main>`)
