// What generated code imports. It changes with the compiler, and is no part of the API.
export * from '../runtime/helper-tables/index.js'
export * from '../runtime/render/helper-cache.js'
export * from '../runtime/render/index.js'
export type * from '../runtime/view-types.js'
export { writtenAttribute } from '../runtime/written-attributes.js'
