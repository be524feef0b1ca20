import { readFile } from 'node:fs/promises'
import { createRequire } from 'node:module'
import { build } from 'esbuild'
import { Hono } from 'hono'

const { resolve } = createRequire(import.meta.url)

/** Every file that a browser can ask for, by its path. No part of a URL ever reaches the file system. */
const FILES: Record<string, string> = {
  '/': '../pages/orders.html',
  '/live': '../pages/live.html',
  '/upload': '../pages/upload.html',
  '/docs': '../pages/docs.html',
  '/assets/orders.js': '../pages/orders.ts',
  '/assets/live.js': '../pages/live.ts',
  '/assets/upload.js': '../pages/upload.ts',
  '/assets/docs.js': '../pages/docs.ts',
  '/assets/site.css': '../pages/site.css',
  '/assets/datatables.css': 'datatables.net-dt/css/dataTables.dataTables.min.css',
  '/assets/swagger-ui.css': 'swagger-ui-dist/swagger-ui.css',
  '/assets/swagger-ui.js': 'swagger-ui-dist/swagger-ui-bundle.js',
}

function typeOf(file: string): string {
  if (file.endsWith('.html')) return 'text/html'
  return file.endsWith('.css') ? 'text/css' : 'text/javascript'
}

/** The pages' own scripts are TypeScript, so each is bundled with the packages that it imports. */
async function load(file: string): Promise<string> {
  if (!file.endsWith('.ts')) return readFile(file, 'utf8')
  const { outputFiles } = await build({ entryPoints: [file], bundle: true, format: 'esm', write: false })
  return outputFiles.map(({ text }) => text).join('')
}

export const pages = new Hono()

for (const [path, file] of Object.entries(FILES)) {
  let content: string | undefined
  pages.get(path, async (c) => {
    content ??= await load(resolve(file))
    return c.body(content, 200, { 'content-type': `${typeOf(file)}; charset=utf-8` })
  })
}
