import { View } from '../view.js'
import { defineHelpers, type HelperTable } from './table.js'

let installed: HelperTable = {}

/** Puts the standard helpers beneath every view, in place of any that were there. */
export function useStandardHelpers(helpers: HelperTable): void {
  for (const name of Object.keys(installed)) Reflect.deleteProperty(View.prototype, name)
  defineHelpers(View.prototype, helpers)
  installed = helpers
}
