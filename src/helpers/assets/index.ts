export * from './bundles.js'
export * from './links.js'
export * from './media.js'
export * from './paths.js'
