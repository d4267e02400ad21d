import * as errors from '../diagnostics/run-time/declarations.js'
import { type Application, defaultApplication, type GetApplication } from './application.js'
import type { ControllerClass } from './controller.js'
import { features } from './features.js'
import type { View, ViewClass } from './view.js'
import type { CompiledClass } from './view-class/compiled.js'

export type DeclarationKind = 'helper' | 'helperMethod' | 'helperAttr' | 'clearHelpers'

/** A declaration that ran, with its arguments as they were given. */
export interface RecordedCall {
  kind: DeclarationKind
  given: unknown[]
}

/** What belongs to one controller class, and is never inherited. */
export interface ClassState {
  parent: ControllerClass | undefined
  path: string | undefined
  /** Absent where the compiler never saw the class. */
  application?: GetApplication
  declarations: RecordedCall[]
  compiled?: CompiledClass
  /** A compiled class depends on this one's helpers, so they can no longer change. */
  sealed?: boolean
  viewClass?: ViewClass
  /** A descendant with routes of its own needs this class's helpers on top of those. */
  viewClassesByRoot?: WeakMap<ViewClass, ViewClass>
  staticHelpers?: View
}

const states = new WeakMap<ControllerClass, ClassState>()

const pathAccessor: PropertyDescriptor & ThisType<ControllerClass> = {
  configurable: true,
  get() {
    return stateOf(this).path
  },
  set(path: string) {
    const state = stateOf(this)
    if (state.sealed && path !== state.path) refuseDeclaration(this, 'controllerPath')
    state.path = path
    features.resolver?.noteChange(this)
  },
}

export function stateOf(owner: ControllerClass): ClassState {
  let state = states.get(owner)
  if (!state) {
    const parent = Object.getPrototypeOf(owner)
    state = {
      parent: parent.helperMethod ? parent : undefined,
      path: features.pathFromName?.(owner.name),
      declarations: [],
    }
    states.set(owner, state)
    // Its own accessor, or a parent's `static controllerPath = …` field would be inherited.
    if (!Object.hasOwn(owner, 'controllerPath')) Object.defineProperty(owner, 'controllerPath', pathAccessor)
  }
  return state
}

/** The class, then its ancestors up to `Controller`. */
export function lineageOf(owner: ControllerClass | undefined): ControllerClass[] {
  return owner ? [owner, ...lineageOf(stateOf(owner).parent)] : []
}

/** The class's own path, never its parent's. */
export function pathOf(owner: ControllerClass): string | undefined {
  stateOf(owner)
  return owner.controllerPath
}

/** The application that the compiler gave the class, or the nearest ancestor that it saw. */
export function assignedApplicationOf(owner: ControllerClass | undefined): Application | undefined {
  if (!owner) return undefined
  const { application, parent } = stateOf(owner)
  return application?.() ?? assignedApplicationOf(parent)
}

/** The application whose views and assets a class has. With no class, the default one. */
export function applicationOf(owner?: ControllerClass): Application {
  return assignedApplicationOf(owner) ?? defaultApplication() ?? errors.ambiguousApplication(owner && labelOf(owner))
}

/** On the prototype of a class of views, the controller class that it was made for. */
export const OWNER: unique symbol = Symbol()

export function ownedBy(owner: ControllerClass, viewClass: ViewClass): ViewClass {
  Object.defineProperty(viewClass.prototype, OWNER, { value: owner })
  return viewClass
}

/** The application of a view. A helper that is called with some other `this` gets the default one. */
export function applicationOfView(view: View | undefined): Application {
  return applicationOf((view as { [OWNER]?: ControllerClass } | undefined)?.[OWNER])
}

/** Notes a declaration. The resolver acts on it, or, for a mixin, the compiled code that applies the mixin. */
export function declare(owner: ControllerClass, kind: DeclarationKind, given: unknown[]): void {
  const state = stateOf(owner)
  const call = { kind, given }
  if (state.sealed) refuseDeclaration(owner, kind)
  features.resolver?.noteChange(owner, call)
  state.declarations.push(call)
}

/** How messages name a class. */
export function labelOf(owner: ControllerClass): string {
  return pathOf(owner) ?? (owner.name || 'anonymous')
}

export function refuseDeclaration(owner: ControllerClass, what: string): never {
  return errors.lateDeclaration(what, labelOf(owner))
}
