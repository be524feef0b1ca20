import { routes } from '../../../h3-routes.ts'

export default defineEventHandler((event) => routes[String(event.context.params?.name)]?.(event))
