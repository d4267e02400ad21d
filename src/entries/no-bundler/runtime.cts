import requireNatively = require('./require-natively.cjs')

export = requireNatively('../../for-node/runtime.js')
