// `/runtime` with no plugin: runtime mode and the standard helpers are on from the start.
import * as standardHelpers from '../helpers/index.js'
import { controllerPathOf } from '../names.js'
import { application } from '../runtime/application.js'
import { useStandardHelpers } from '../runtime/helper-tables/standard-helpers.js'
import { useHelperFiles } from '../runtime/resolver/resolver.js'

application.pathFromName = controllerPathOf
useStandardHelpers(standardHelpers)
useHelperFiles(() => ({ modules: new Map(), folders: [], includeAll: false }))

export type { Attributes, FormBuilder } from '../helpers/index.js'
export * from '../runtime/index.js'
