import { Printer } from '../../../resources.ts'

export const POST = () => Response.json(Printer.stats())
