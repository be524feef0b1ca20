import { route } from 'reqbind/next'
import { title } from '../../../../cached.ts'

export const revalidate = 3600
export const generateStaticParams = () => [{ id: '1' }]

export const GET = route({ title }, ({ title }) => new Response(title))
