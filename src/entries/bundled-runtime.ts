// `/runtime` in a bundle that has the standard helpers. One without them gets `runtime/index.ts`, and no form builder.
export { FormBuilder } from '../helpers/builder/form-builder.js'
export { parseDatetime } from '../helpers/form-times.js'
export * from '../runtime/index.js'
