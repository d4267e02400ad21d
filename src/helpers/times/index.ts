export * from './distances.js'
export * from './relative-time.js'
export * from './time-tag.js'
