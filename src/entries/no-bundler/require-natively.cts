// For a test runner such as Jest, whose own `require` can't load an ES module. Node's can.
import Module = require('node:module')

/** Such a runner gives its tests a subclass, with a `createRequire` that leads back to itself. */
const Parent: typeof Module = Object.getPrototypeOf(Module)
const NodeModule = typeof Parent.createRequire === 'function' ? Parent : Module

export = NodeModule.createRequire(__filename)
