import { clientSource } from 'reqbind/openapi'
import { POST } from '../files/[id]/[...rest]/route.ts'

export const GET = () => new Response(clientSource([{ method: 'POST', path: '/files/:id/:rest{.+}', handler: POST }]))
