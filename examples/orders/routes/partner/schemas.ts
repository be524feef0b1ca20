// The names that the partners' client gives to our schemas.

export { NewOrder } from '../../data/catalogue.js'
export { Item, Order, Status } from '../../data/order.js'
export { OrderChanges } from './edit.js'
export { Imported } from './import.js'
export { OrderSlice } from './list.js'
