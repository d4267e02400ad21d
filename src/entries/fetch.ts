export { action } from '../servers/fetch.js'
export { useRoutes } from '../servers/routes/hono.js'
