export { raw } from '../runtime/safe-html.js'
