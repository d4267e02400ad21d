// `/runtime` as a bundle sees it: the plugin adds the resolver and the standard helpers only where they are wanted.

export { isChecked } from './checkbox.js'
export type { HelperArgument, HelperBlock, HelperModule } from './controller.js'
export { Controller } from './controller.js'
export type { FormErrors } from './forms/errors.js'
export type { FormResult, FormValues } from './forms/types.js'
export { View } from './public-view.js'
export type { RenderOptions } from './render/page.js'
export type { MountedRoutes, RouteHelpers, RouteOptions, Routes } from './routes/define-routes.js'
export { defineRoutes } from './routes/define-routes.js'
export { resource, resources } from './routes/resources.js'
export { html, raw, SafeHtml } from './safe-html.js'
export { override } from './view-class/override.js'
