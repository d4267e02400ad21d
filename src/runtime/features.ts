// The parts of the runtime that are plugged in where they are used, so that any other bundle leaves them out.
import type { RecordedCall } from './class-state.js'
import type { ControllerClass } from './controller.js'
import type { runWithLocals } from './render/current-local.js'
import type { ViewClass } from './view.js'

/** Runtime mode. */
export interface Resolver {
  /** Call it before a declaration is recorded or after a path is set. It checks the declaration, and drops stale caches. */
  noteChange(owner: ControllerClass, call?: RecordedCall): void
  /** The names that a class's own declarations expose. */
  exposedBy(owner: ControllerClass): string[]
  viewClassOf(owner: ControllerClass): ViewClass
  /** `undefined` where the class's application has no list of its helper files. */
  modulesFor(args: readonly unknown[], owner: ControllerClass): object[] | undefined
}

export interface Features {
  resolver?: Resolver
  /** Set where a helper keeps state on its view under the name of a built-in, which that must then hide. */
  withStateNames?: (owner: ControllerClass, base: ViewClass) => ViewClass
  withRouteHelpers?: (owner: ControllerClass, bottom: ViewClass) => ViewClass
  /** Set only where no bundler can have renamed a class. */
  pathFromName?: (className: string) => string | undefined
  /** Set while helper files are being imported, with no bundler. A request waits for it. It never rejects. */
  loadingHelpers?: Promise<void> | undefined
  /** Set where views run with no bundler, and so with no source maps. It gives an error's stack their lines. */
  mapStack?: (error: unknown) => void
  /** Set with the standard helpers, which alone read a partial's locals. */
  runWithLocals?: typeof runWithLocals
  /** Set while `View` has the standard helpers. It gives a class where the class's application has turned them off. */
  viewWithoutStandardHelpers?: (owner: ControllerClass) => ViewClass | undefined
}

export const features: Features = {}
