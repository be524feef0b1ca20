export default defineNuxtConfig({
  compatibilityDate: '2025-09-01',
  telemetry: false,
  devtools: { enabled: false },
  sourcemap: false,
  typescript: { serverTsConfig: { compilerOptions: { allowImportingTsExtensions: true, types: ['node'] } } },
})
