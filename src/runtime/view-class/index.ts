// What generated controllers and the application module import.
export { createApplication, withApplication } from '../application.js'
export { useHelperFiles } from '../resolver/resolver.js'
export { applyMixins, compile, identify } from './compiled.js'
export { cannotForward } from './forward.js'
export { memberOf } from './modules.js'
export { checkedArguments, checkHelperObject, recordArguments } from './runtime-arguments.js'
export { useStandardHelpers } from './standard-helpers.js'
export { useStateNames } from './state-names.js'
