export { action } from '../servers/express.js'
