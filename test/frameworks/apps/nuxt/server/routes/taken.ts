export { default } from './chained.ts'
