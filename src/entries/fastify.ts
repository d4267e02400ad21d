export { action } from '../servers/fastify.js'
export { useRoutes } from '../servers/routes/fastify.js'
export { type FastifyViewsOptions as ViewsOptions, useViews } from '../servers/views/fastify.js'
