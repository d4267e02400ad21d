export { action } from '../servers/fastify.js'
