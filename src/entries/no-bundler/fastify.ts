import './views.js'

export * from '../fastify.js'
