// The frameworks that the suite runs in, and how each is built, checked against its own types, and started.

const SERVER = { build: ['tsc'], start: 'main.ts' }

const VITE_DEV = '--host 127.0.0.1 --port $PORT'

const APPS = {
  next: {
    peer: 'next',
    build: ['next build'],
    start: 'next start --hostname 127.0.0.1',
    develop: 'next dev --hostname 127.0.0.1',
  },
  sveltekit: {
    peer: '@sveltejs/kit',
    build: ['svelte-kit sync', 'vite build', 'tsc'],
    start: 'build/index.js',
    develop: `vite dev ${VITE_DEV}`,
  },
  'react-router': {
    peer: 'react-router',
    build: ['react-router typegen', 'react-router build', 'tsc'],
    start: 'react-router-serve build/server/index.js',
    develop: `react-router dev ${VITE_DEV}`,
  },
  astro: {
    peer: 'astro',
    build: ['astro build', 'tsc'],
    start: 'dist/server/entry.mjs',
    develop: `astro dev ${VITE_DEV}`,
  },
  nuxt: {
    peer: 'nuxt',
    under: ['h3-1'],
    build: ['nuxt build', 'tsc -p .nuxt/tsconfig.server.json'],
    start: '.output/server/index.mjs',
    develop: `nuxt dev --no-fork ${VITE_DEV}`,
  },
  h3: { peer: 'h3', ...SERVER },
  express: { peer: 'express', ...SERVER },
  fastify: { peer: 'fastify', ...SERVER },
  elysia: { peer: 'elysia', ...SERVER },
}

/** The version of each app's framework in each of the folders under `installs`. */
const VERSIONS = {
  lowest: { next: '15', sveltekit: '2', 'react-router': '7', h3: '1.15', express: '4' },
  newest: {
    next: '16',
    sveltekit: '3',
    'react-router': '8',
    astro: '7',
    h3: '2.1',
    express: '5',
    fastify: '5',
    elysia: '1',
  },
  nuxt: { nuxt: '4' },
}

export const hosts = Object.entries(VERSIONS).flatMap(([install, versions]) =>
  Object.entries(versions).map(([app, version]) => ({
    ...APPS[app],
    app,
    install,
    version,
    major: Number.parseInt(version, 10),
    name: `${app} ${version}`,
  })),
)

export type Host = (typeof hosts)[number]
