// Which of a bundler's module ids concern the plugin.
// These patterns run inside the bundlers, so they keep to what Go's and Rust's regular expressions know.
import { VIEW_MODULE_SUFFIX } from '../compiler/host.js'
import { splitPlacedFile } from '../compiler/template/html/module-ids.js'

export const SCRIPT_ID = /\.[cm]?[jt]sx?(\?.*)?$/
export const STYLESHEET_ID = /\.(?:css|less|sass|scss|styl|stylus|pcss|postcss|sss)$/
export const VIEW_ID = /\.ejs(\?.*)?$/
/** A module with no file of its own: the application, the registry, or a template that is no `.ejs` view. */
export const GENERATED_ID = /view-helpers\.(application|registry|view)\.js(\?.*)?$/
export const PACKAGE_ID = /^[@\w]/

/** Queries that ask for something other than the file as a module. Any other, such as `?v=1a2b`, is ignored. */
export const ASSET_QUERY = /[?&](?:raw|url|inline|worker|sharedworker|commonjs-[\w-]+)(?:&|$)/

export function isTemplateId(id: string): boolean {
  return VIEW_ID.test(id) || id.endsWith(VIEW_MODULE_SUFFIX)
}

/** `a.css` for `a.css.view-helpers.view.js`. */
export function templateBehind(id: string): string | undefined {
  return id.endsWith(VIEW_MODULE_SUFFIX) ? splitPlacedFile(id.slice(0, -VIEW_MODULE_SUFFIX.length)).file : undefined
}

/** The place in a page that a template's module is compiled for, unless it is the template's own module. */
export function placeBehind(id: string): string | undefined {
  return splitPlacedFile(id.slice(0, -VIEW_MODULE_SUFFIX.length)).place
}
