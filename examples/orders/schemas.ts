// The names that the OpenAPI document, and so each generated client, gives to our schemas.

export { TablePage } from './routes/data-table.js'
export { OrderPage } from './routes/find.js'
export { Location, WarehouseLoad } from './routes/legacy.js'
export * from './routes/partner/schemas.js'
export { Receipt, Upload } from './routes/receipts.js'
export { SearchResult } from './routes/search.js'
export { Profile } from './routes/staff.js'
export { OrderState, Payment } from './routes/webhook.js'
