// For the templates that assign to a name that they don't declare, or use `locals` as an object.
import * as errors from '../../diagnostics/run-time/views.js'
import { descriptorOf } from '../view-class/define.js'
import { copyScope, newScope, type Scope, VARIABLES } from './locals.js'
import { dataNamed, lookUpBound, ownerOfName } from './names.js'
import type { Render, Template } from './state.js'

/** Whether a template is running as the page or a layout, and not as an include. */
function isOutermost(render: Render, locals: Scope, template: Template): boolean {
  return render.current?.template === template && render.locals === locals && !render.layoutLocals
}

/** The locals that a template may change. As in EJS, its includes don't see the changes. */
export function ownLocals(render: Render, locals: Scope, template: Template): Scope {
  return render.sharesLocals && isOutermost(render, locals, template) ? locals : copyScope(locals)
}

/** The names that one run of a template assigns without declaring them. Its includes and its layout can read them. */
export class Variables {
  readonly render: Render
  /** The template's own locals. */
  readonly locals: Scope
  readonly forIncludes: Scope
  readonly #forLayout: Scope | undefined
  /** On top of the includer's, which an assignment therefore leaves as they were. */
  readonly #values: Scope

  constructor(render: Render, locals: Scope, template: Template) {
    this.render = render
    this.locals = ownLocals(render, locals, template)
    this.#values = Object.create(locals[VARIABLES] ?? newScope())
    const copy = (): Scope => (this.locals === locals ? locals : copyScope(locals))
    this.forIncludes = copy()
    if (isOutermost(render, locals, template)) this.#forLayout = render.layoutLocals = copy()
    for (const scope of [this.locals, this.forIncludes, this.#forLayout]) if (scope) scope[VARIABLES] = this.#values
  }

  /** Sets a local, else an attribute, else a variable. Gives `false` for an attribute. */
  assign(name: string, value: unknown): boolean {
    const { render } = this
    if (typeof value === 'function') {
      render.hasShadows = true
      render.links = undefined
    }
    if (name in this.locals) {
      this.locals[name] = value
      if (this.#forLayout) this.#forLayout[name] = value
    } else if (descriptorOf(render.helpers, name)?.set) {
      Reflect.set(render.view, name, value)
      return false
    } else {
      this.#values[name] = value
    }
    return true
  }
}

/** One of those names, as a property that any form of assignment can have as its target. */
export class Variable {
  readonly #variables: Variables
  readonly #name: string
  #isAssigned = false

  constructor(variables: Variables, name: string) {
    this.#variables = variables
    this.#name = name
  }

  get value(): unknown {
    return lookUpBound(this.#variables.render, this.#variables.locals, this.#name)
  }

  set value(value: unknown) {
    this.#isAssigned = this.#variables.assign(this.#name, value)
  }

  /** The value to call. Once the template has assigned to the name, a helper no longer comes first. */
  get callee(): unknown {
    const { render, locals } = this.#variables
    const owner = this.#isAssigned ? undefined : ownerOfName(render, locals, this.#name)
    const value = owner ? owner[this.#name] : this.value
    return typeof value === 'function' ? Function.prototype.bind.call(value, owner) : value
  }
}

/** Makes `locals.name` and a `var` of that name one variable, where such a local was passed. */
export function shareVariable(locals: Scope, name: string, get: () => unknown, set: (value: unknown) => void): void {
  if (name in locals) Object.defineProperty(locals, name, { get, set })
}

/** For a declared local that was not passed: what an includer or the page has assigned to its name. */
export function assignedValue(locals: Scope, name: string): unknown {
  return locals[VARIABLES] && dataNamed(locals, name)
}

/** `assignedValue` for a required local, which may also have been passed as `undefined`. */
export function requireLocal(locals: Scope, name: string, viewName: string): unknown {
  const value = assignedValue(locals, name)
  return value !== undefined || name in locals ? value : errors.missingLocal(viewName, name)
}
