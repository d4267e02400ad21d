import requireNatively = require('./require-natively.cjs')

export = requireNatively('./runtime.js')
