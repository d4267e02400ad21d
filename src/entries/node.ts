import './runtime.js'

export { type LoadHelpersOptions, loadHelpers } from '../node/load-helpers.js'
