import { readFile } from 'node:fs/promises'
import { createRequire } from 'node:module'
import { build } from 'esbuild'
import { Hono } from 'hono'
import { raw } from 'hono/html'
import { layout, type Page } from '../views/layout.js'

const { resolve } = createRequire(import.meta.url)

/** The pages that a script fills. Each file holds what stands below the navigation. */
const PAGES: Record<string, Page> = {
  '../pages/orders.html': { path: '/', title: 'Orders', assets: ['datatables.css', 'orders.js'] },
  '../pages/live.html': { path: '/live', title: 'Live orders', assets: ['live.js'] },
  '../pages/upload.html': { path: '/upload', title: 'Upload a receipt', assets: ['upload.js'] },
  '../pages/docs.html': { path: '/docs', title: 'API docs', assets: ['swagger-ui.css', 'docs.js'] },
}

/** Every other file that a browser can ask for. No part of a URL ever reaches the file system. */
const ASSETS: Record<string, string> = {
  'orders.js': '../pages/orders.ts',
  'live.js': '../pages/live.ts',
  'upload.js': '../pages/upload.ts',
  'docs.js': '../pages/docs.ts',
  'site.css': '../pages/site.css',
  'datatables.css': 'datatables.net-dt/css/dataTables.dataTables.min.css',
  'swagger-ui.css': 'swagger-ui-dist/swagger-ui.css',
  'swagger-ui.js': 'swagger-ui-dist/swagger-ui-bundle.js',
}

/** The pages' own scripts are TypeScript, so each is bundled with the packages that it imports. */
async function load(file: string): Promise<string> {
  if (!file.endsWith('.ts')) return readFile(file, 'utf8')
  const { outputFiles } = await build({ entryPoints: [file], bundle: true, format: 'esm', write: false })
  return outputFiles.map(({ text }) => text).join('')
}

const loaded: Record<string, string> = {}

const contentOf = async (file: string): Promise<string> => (loaded[file] ??= await load(resolve(file)))

export const pages = new Hono()

for (const [file, page] of Object.entries(PAGES)) {
  pages.get(page.path, async (c) => c.html(layout(page, raw(await contentOf(file)))))
}

for (const [name, file] of Object.entries(ASSETS)) {
  const type = name.endsWith('.css') ? 'text/css' : 'text/javascript'
  const headers = { 'content-type': `${type}; charset=utf-8` }
  pages.get(`/assets/${name}`, async (c) => c.body(await contentOf(file), 200, headers))
}
