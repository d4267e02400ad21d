import type { Controller } from './controller.js'
import { View as BaseView } from './view.js'
import type { Unchecked, ViewContext } from './view-types.js'

/**
 * The view context: `this` in a helper, and `controller.helpers`.
 * `View` has every helper of the project, and `View<SomeController>` exactly that controller's.
 *
 * @example
 * export function avatar(this: View, user: User) {
 *   return this.imageTag(user.photo)
 * }
 */
// The condition keeps a user's alias of this type from replacing `ViewContext`, and with it the way they are compared.
export type View<Owner extends Controller = Unchecked> = [Owner] extends [unknown] ? ViewContext<Owner> : never

/** A class of view contexts. */
export interface ViewConstructor<Context = View> {
  new (controller?: Controller): Context
  readonly prototype: Context
}

/** The class that every view context is an instance of. */
export const View = BaseView as unknown as ViewConstructor
