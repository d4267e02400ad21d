export { action } from '../servers/fetch.js'
