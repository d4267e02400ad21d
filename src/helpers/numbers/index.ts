export * from './numbers.js'
export * from './phone-numbers.js'
