import adapter from '@sveltejs/adapter-node'
import { sveltekit } from '@sveltejs/kit/vite'

const remote = { experimental: { remoteFunctions: true }, compilerOptions: { experimental: { async: true } } }

export default { plugins: [sveltekit({ adapter: adapter({ precompress: false }), ...remote })] }
