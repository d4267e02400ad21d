export { useStandardHelpers } from '../view-class/standard-helpers.js'
