import { and, desc, eq, inArray } from 'drizzle-orm'
import type { Shop } from './shop.js'
import { receipts } from './tables.js'

/** Files are large, and the embedded database is in memory. */
const MAX_RECEIPTS = 20

export async function addReceipt({ db, tenant }: Shop, order: number, title: string, file: File): Promise<number> {
  const content = new Uint8Array(await file.arrayBuffer())
  const values = { tenant, order, title, filename: file.name.replaceAll('\0', ''), content }
  const [added] = await db.insert(receipts).values(values).returning({ id: receipts.id })
  const own = db.select({ id: receipts.id }).from(receipts).where(eq(receipts.tenant, tenant))
  await db.delete(receipts).where(inArray(receipts.id, own.orderBy(desc(receipts.id)).offset(MAX_RECEIPTS)))
  return Number(added?.id)
}

export async function receiptFile({ db, tenant }: Shop, id: number): Promise<File | undefined> {
  const [found] = await db
    .select()
    .from(receipts)
    .where(and(eq(receipts.tenant, tenant), eq(receipts.id, id)))
  return found && new File([found.content], found.filename)
}
