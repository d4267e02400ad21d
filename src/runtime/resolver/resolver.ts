import { application, type Resolver } from '../application.js'
import { type DeclarationCall, pathOf, stateOf } from '../class-state.js'
import type { ControllerClass } from '../controller.js'
import { declarationsOf, readDeclaration } from '../declarations.js'
import { type RouteLayer, routeLayerOf } from '../helper-tables/route-layer.js'
import type { ViewClass } from '../view.js'
import { checkDeclaration, checkHelperArguments } from './check.js'
import { type HelperFiles, modulesOf } from './helper-files.js'
import { baseSet, compiledSet, declaredSet, type HelperSet } from './helper-set.js'

/** A helper set, and what it was made from. */
interface Resolved {
  set: HelperSet
  parent: HelperSet | undefined
  path: string | undefined
  declarationCount: number
}

/** Runtime mode. It resolves a class when it is first used, and again if a later declaration reaches it. */
class RuntimeResolver implements Resolver {
  readonly #files: HelperFiles
  readonly #resolved = new WeakMap<RouteLayer, WeakMap<ControllerClass, Resolved>>()
  #viewClasses = new WeakMap<ControllerClass, ViewClass>()

  constructor(files: HelperFiles) {
    this.#files = files
  }

  accept(owner: ControllerClass, call?: DeclarationCall): void {
    if (call) checkDeclaration(this.#files, owner, readDeclaration(call))
    this.#viewClasses = new WeakMap()
  }

  exposedBy(owner: ControllerClass): string[] {
    return declarationsOf(owner).flatMap(({ kind, args }) => (kind === 'helper' ? [] : (args as string[])))
  }

  viewClassOf(owner: ControllerClass): ViewClass {
    let viewClass = this.#viewClasses.get(owner)
    if (!viewClass) {
      viewClass = this.#setOf(owner, routeLayerOf(owner)).viewClass
      this.#viewClasses.set(owner, viewClass)
    }
    return viewClass
  }

  modulesFor(args: readonly unknown[]): object[] {
    const flat = [args].flat(Infinity)
    checkHelperArguments(this.#files, flat, 'modulesForHelpers')
    return modulesOf(this.#files, flat)
  }

  #setOf(owner: ControllerClass, routeLayer: RouteLayer): HelperSet {
    const state = stateOf(owner)
    const parent = state.parent && this.#setOf(state.parent, routeLayer)
    const path = pathOf(owner)
    const declarationCount = state.declarations.length
    const byClass = this.#resolved.get(routeLayer) ?? new WeakMap<ControllerClass, Resolved>()
    const last = byClass.get(owner)
    if (last && last.parent === parent && last.path === path && last.declarationCount === declarationCount) {
      return last.set
    }
    // A mixin's declarations can run before the resolver is installed.
    if (!state.compiled) for (const each of declarationsOf(owner)) checkDeclaration(this.#files, owner, each)
    const set = (state.compiled ? compiledSet : declaredSet)(
      this.#files,
      owner,
      parent ?? baseSet(routeLayer),
      routeLayer,
    )
    this.#resolved.set(routeLayer, byClass.set(owner, { set, parent, path, declarationCount }))
    return set
  }
}

let installed: (() => HelperFiles) | undefined

/** Turns runtime mode on. Every module that needs it calls this, with the same function. */
export function useHelperFiles(list: () => HelperFiles): void {
  if (installed === list) return
  installed = list
  application.resolver = new RuntimeResolver(list())
}
