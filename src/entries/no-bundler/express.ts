import './views.js'

export * from '../express.js'
