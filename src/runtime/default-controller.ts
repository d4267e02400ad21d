import { applicationOf, stateOf } from './class-state.js'
import { Controller } from './controller.js'

/** A controller with no path and no helpers of its own, to render the default application's views with. */
export function defaultController(): typeof Controller {
  const application = applicationOf()
  class DefaultController extends Controller {}
  Object.assign(stateOf(DefaultController), { application: () => application, path: undefined, compiled: {} })
  return DefaultController
}
