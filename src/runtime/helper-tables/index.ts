// What generated controllers and the application module import.
export { createApplication, withApplication } from '../application.js'
export { useHelperFiles } from '../resolver/resolver.js'
export { applyMixins, compile, identify, withAll } from './compiled.js'
export { cannotForward, forwarder, forwarders } from './forward.js'
export { applyOverrides } from './override.js'
export { checkedArguments, checkHelperObject, recordArguments } from './runtime-arguments.js'
export { useStandardHelpers } from './standard-helpers.js'
export { Accessor, memberOf } from './table.js'
