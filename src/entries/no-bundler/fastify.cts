import requireNatively = require('./require-natively.cjs')

export = requireNatively('./fastify.js')
