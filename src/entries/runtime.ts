// `/runtime` with no plugin: runtime mode and the standard helpers are on from the start.
import * as standardHelpers from '../helpers/index.js'
import { controllerPathOf } from '../names.js'
import { features } from '../runtime/features.js'
import { useHelperFiles } from '../runtime/resolver/resolver.js'
import { useStandardHelpers } from '../runtime/view-class/standard-helpers.js'
import { useReadForm } from '../servers/forms/read-form.js'
import { useStreaming } from '../streaming/defer.js'
import { useFragments } from '../streaming/fragments.js'

features.pathFromName = controllerPathOf
useStandardHelpers(standardHelpers)
useReadForm()
useFragments()
useStreaming()
useHelperFiles(() => ({ modules: new Map(), folders: [], includeAll: false }))

export { FormBuilder } from '../helpers/builder/form-builder.js'
export { parseDatetime } from '../helpers/form-times.js'
export type { Attributes } from '../helpers/index.js'
export * from '../runtime/index.js'
