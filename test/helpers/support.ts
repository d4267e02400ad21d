import * as standard from '../../src/helpers/index.js'
import { Controller } from '../../src/runtime/controller.js'
import { View } from '../../src/runtime/view.js'

/** A view with the standard helpers, and an app's own on top of them. */
export const viewWith = (own = {}) => Object.assign(new View(new Controller()), standard, own)

export const thrownCode = (call) => {
  try {
    return `returned ${call()}`
  } catch (error) {
    return error.code ?? error.message
  }
}
