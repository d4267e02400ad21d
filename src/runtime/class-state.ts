import { application } from './application.js'
import type { CompiledClass } from './compiled.js'
import type { ControllerClass } from './controller.js'
import { fail } from './errors.js'
import type { View, ViewClass } from './view.js'

export type DeclarationKind = 'helper' | 'helperMethod' | 'helperAttr' | 'clearHelpers'

/** A declaration that ran: its arguments, flattened, and what its block returned. */
export interface Declaration {
  kind: DeclarationKind
  args: unknown[]
  block?: { result: unknown }
}

/** What belongs to one controller class, and is never inherited. */
export interface ClassState {
  parent: ControllerClass | undefined
  path: string | undefined
  declarations: Declaration[]
  compiled?: CompiledClass
  /** A compiled class depends on this one's helpers, so they can no longer change. */
  sealed?: boolean
  viewClass?: ViewClass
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
    application.resolver?.invalidate()
  },
}

export function stateOf(owner: ControllerClass): ClassState {
  let state = states.get(owner)
  if (!state) {
    const parent = Object.getPrototypeOf(owner)
    state = {
      parent: parent.helperMethod ? parent : undefined,
      path: application.pathFromName?.(owner.name),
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

/** Runs a declaration's block and flattens its arguments. */
export function readDeclaration(kind: DeclarationKind, args: unknown[]): Declaration {
  const last = args.at(-1)
  return kind === 'helper' && typeof last === 'function' && !/^class\b/.test(`${last}`)
    ? { kind, args: args.slice(0, -1).flat(Infinity), block: { result: last() } }
    : { kind, args: args.flat(Infinity) }
}

/** Notes a declaration. The resolver acts on it, or, for a mixin, the compiled code that applies the mixin. */
export function declare(owner: ControllerClass, kind: DeclarationKind, args: unknown[]): void {
  const state = stateOf(owner)
  if (state.sealed) refuseDeclaration(owner, kind)
  const declaration = readDeclaration(kind, args)
  application.resolver?.check(owner, declaration)
  application.resolver?.invalidate()
  state.declarations.push(declaration)
}

export function refuseDeclaration(owner: ControllerClass, kind: string): never {
  return fail(
    'late-declaration',
    `${kind} reached the compiled controller "${pathOf(owner) ?? 'anonymous'}" at run time. Declare it with constants in a static block of the class, or set mode: 'runtime'.`,
  )
}
