// What generated code imports. It changes with the compiler, and is no part of the API.
export { application } from '../runtime/application.js'
export { applyMixins, compile, keep, setPath } from '../runtime/compiled.js'
export { cannotForward, forwarder, forwarders } from '../runtime/forward.js'
export { stack } from '../runtime/override.js'
export * from '../runtime/render/index.js'
export { useHelperFiles } from '../runtime/resolver/resolver.js'
export { useStandardHelpers } from '../runtime/standard-helpers.js'
export { Accessor, memberOf } from '../runtime/table.js'
