export default defineEventHandler(() => ({ plain: true }))
