// The escapers that a compiled view imports, each only where one of its tags needs it.
export { renderedOutOfPlace } from '../../diagnostics/run-time/escaping.js'
export { escapeAttribute } from '../safe-html.js'
export * from './attributes.js'
export * from './held-values.js'
export { spaceAfter, spaceBefore } from './printed.js'
export * from './scripts.js'
export * from './styles.js'
export { queryValue, scriptInUrl, wholeUrl } from './urls.js'
