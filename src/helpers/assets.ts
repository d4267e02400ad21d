export * from './assets/index.js'
