export * from '../view-class/override.js'
