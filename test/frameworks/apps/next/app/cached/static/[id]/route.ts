import { route } from 'reqbind/next'
import { title } from '../../../../cached.ts'

export const dynamic = 'force-static'
export const generateStaticParams = () => [{ id: '1' }]

export const GET = route({ title }, ({ title }) => new Response(title))
