// Hides the built-in helpers under whose names an app's helpers keep state. compiler/view-state.ts finds them.
import { type Application, defaultApplication } from '../application.js'
import { assignedApplicationOf } from '../class-state.js'
import { features } from '../features.js'
import { STATE_NAMES } from '../render/locals.js'
import type { ViewClass } from '../view.js'
import { defineHelper, emptySubclass } from './define.js'

const byApplication = /* @__PURE__ */ new WeakMap<
  Application,
  { names: string[] | (() => string[]); viewClass?: ViewClass }
>()

/** With no bundler the names are not known until the compiler has answered, and so come from a function. */
export function useStateNames(application: Application, names: string[] | (() => string[])): void {
  byApplication.set(application, { names })
  features.withStateNames = (owner, base) => {
    const state = byApplication.get(assignedApplicationOf(owner) ?? defaultApplication() ?? {})
    if (typeof state?.names === 'function') state.names = state.names()
    if (!state?.names.length) return base
    if (!state.viewClass) {
      state.viewClass = emptySubclass(base)
      for (const name of state.names) defineHelper(state.viewClass.prototype, name, undefined)
      state.viewClass.prototype[STATE_NAMES] = state.names
    }
    return state.viewClass
  }
}
