export * from './distances.js'
export * from './time-tag.js'
