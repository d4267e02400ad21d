import requireNatively = require('./require-natively.cjs')

export = requireNatively('./express.js')
