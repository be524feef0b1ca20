import { page } from 'reqbind/next'
import { toSignIn } from '#suite'

export default page({ toSignIn }, () => <h1>Members</h1>)
