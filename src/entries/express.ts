export { action } from '../servers/express.js'
export { useRoutes } from '../servers/routes/express.js'
export type { ViewsOptions } from '../servers/views/compiled-views.js'
export { useViews } from '../servers/views/express.js'
