import { page } from 'reqbind/next'
import { title } from '../../../../cached.ts'

export const generateStaticParams = () => [{ id: '1' }]

export default page({ title }, ({ title }) => <h1>{title}</h1>)
