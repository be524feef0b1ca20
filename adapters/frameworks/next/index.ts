export { type Action, action } from './action.js'
export { context, type RouteArgs, route } from './route.js'
