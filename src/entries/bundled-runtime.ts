// `/runtime` in a bundle that has the standard helpers. One without them gets `runtime/index.ts`, and no form builder.
export { FormBuilder } from '../helpers/builder/form-builder.js'
export * from '../runtime/index.js'
