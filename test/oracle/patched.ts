import { readFileSync } from 'node:fs'
import { createRequire } from 'node:module'
import { fileURLToPath } from 'node:url'
import { build } from 'esbuild'

const ROOT = fileURLToPath(new URL('../..', import.meta.url))

/**
 * Bundles a module with its own copy of reqbind and of all else that it imports, and gives its exports.
 * Each patch is `[file, from, to]`. One that changes nothing throws.
 */
export async function patched(contents: string, ...patches) {
  const unused = new Set(patches)
  function load({ path }) {
    let text = readFileSync(path, 'utf8')
    for (const patch of patches.filter(([file]) => file.test(path))) {
      const changed = text.replaceAll(patch[1], patch[2])
      if (changed !== text) unused.delete(patch)
      text = changed
    }
    return { contents: text, loader: path.endsWith('.ts') ? 'ts' : 'js' }
  }
  const filter = new RegExp(patches.map(([file]) => file.source).join('|'))
  const { outputFiles } = await build({
    stdin: { contents, resolveDir: ROOT },
    tsconfig: `${ROOT}tsconfig.json`,
    bundle: true,
    platform: 'node',
    format: 'cjs',
    write: false,
    plugins: [{ name: 'patch', setup: ({ onLoad }) => onLoad({ filter }, load) }],
  })
  if (unused.size) throw new Error(`Nothing to patch for ${[...unused].join('; ')}`)
  const module = { exports: {} }
  new Function('module', 'require', outputFiles[0].text)(module, createRequire(import.meta.url))
  return module.exports
}
