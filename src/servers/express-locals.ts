import { fail } from '../diagnostics/fail.js'
import type { Controller } from '../runtime/controller.js'
import { View } from '../runtime/view.js'

/** Puts Express's locals beneath those of each render. They are read then, since the action may add to them. */
export function shareLocals(controller: Controller, read: () => Record<string, unknown>): void {
  for (const method of ['render', 'renderAsync'] as const) {
    const render: (name: string, locals?: object, options?: object) => unknown = controller[method]
    const value: typeof render = (name, locals, ...rest) =>
      render.call(controller, name, { ...withoutReplaced(controller.helpers, read(), locals), ...locals }, ...rest)
    Object.defineProperty(controller, method, { value, writable: true, configurable: true })
  }
}

function withoutReplaced(view: object, shared: Record<string, unknown>, given: object | undefined): object {
  for (const [name, value] of Object.entries(shared)) {
    if (typeof value !== 'function' || (given && Object.hasOwn(given, name))) continue
    if (isOwnHelper(view, name)) {
      delete shared[name]
    } else if (Object.hasOwn(View.prototype, name) && value !== Reflect.get(view, name)) {
      // Nobody chose the standard helper over this function, and the two may well differ.
      fail(
        'local-shadows-helper',
        `The function "${name}" in app.locals or res.locals has the name of a built-in helper. Export it from one of the app's helper files, where it wins, or rename it.`,
      )
    }
  }
  return shared
}

/** The standard helpers lie on `View` itself, and the app's above it. */
function isOwnHelper(holder: object, name: string): boolean {
  return holder !== View.prototype && (Object.hasOwn(holder, name) || isOwnHelper(Object.getPrototypeOf(holder), name))
}
