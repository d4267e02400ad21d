// A template finds its helpers once per render, so that a partial pays nothing for it per row. No less often will do,
// since a test may stub one between two renders. The compiler writes a linker for each template:
//
//   function _linkHelpers(link, helpers) {
//     return { price: link.imported("price", helpers.price, _priceHelper) };
//   }
import * as errors from '../../diagnostics/run-time/views.js'
import { asPathHelper } from '../routes/path-helpers.js'
import { escapeHtml } from '../safe-html.js'
import type { View } from '../view.js'
import { forwarders } from '../view-class/forward.js'
import { escapingCopyOf } from './escaping-copies.js'
import { type Scope, VARIABLES } from './locals.js'
import { callsHelper, dataNamed, lateCall, lookUpBound } from './names.js'
import type { Render } from './state.js'

type Callee = (...args: unknown[]) => unknown
type Linked = Record<string, unknown>
type Linker = (link: Link, helpers: View) => Linked

const uncurriedFunctions = new WeakMap<object, Callee>()

/**
 * `helper` as a function that takes its `this` first. V8 inlines a plain call of that, but not `helper.call(view)`
 * where the helper is not a constant. It does so only while a call site sees one function.
 */
function uncurryThis(helper: unknown): Callee | undefined {
  if (typeof helper !== 'function') return undefined
  let uncurried = uncurriedFunctions.get(helper)
  if (!uncurried) {
    uncurried = Function.prototype.call.bind(helper) as Callee
    uncurriedFunctions.set(helper, uncurried)
  }
  return uncurried
}

/**
 * One template's helpers in one render. A method is given what the view has under a name. It gives the quick way to
 * call that where the compiler's guess holds, and otherwise a function that looks the name up at each call.
 */
export class Link {
  declare readonly linker: Linker
  declare readonly render: Render
  declare readonly next: Link | undefined
  declare locals: Scope
  declare linked: Linked
  /** What was found holds for these locals only. */
  declare readsLocals: boolean
  /** Some name was bound to a function, which the template would go on calling if it were replaced. */
  declare isBound: boolean
  /** The functions that stand in for the other names. */
  declare standIns: unknown[] | undefined

  constructor(linker: Linker, render: Render, locals: Scope, next?: Link) {
    this.linker = linker
    this.render = render
    this.next = next
    this.run(locals)
  }

  run(locals: Scope): Linked {
    const { render } = this
    const { helpers } = render
    this.locals = locals
    this.readsLocals = false
    this.isBound = false
    this.standIns = undefined
    try {
      this.linked = this.linker(this, helpers)
    } catch (error) {
      // This controller may have a getter under one of the names, which needs a view of its own.
      if (helpers !== render.plan.blankView) throw error
      this.linked = this.linker(this, render.view)
    }
    return this.linked
  }

  /** A function among the locals beats a built-in helper. The lookup knows which those are. */
  mayBeShadowed(name: string): boolean {
    return this.render.hasShadows && typeof dataNamed(this.locals, name) === 'function'
  }

  standIn<Value>(value: Value): Value {
    this.readsLocals = true
    this.standIns ??= []
    this.standIns.push(value)
    return value
  }

  late(name: string): Callee {
    return this.standIn(lateCall(this.render, this.locals, name))
  }

  bind(name: string, callee: unknown): Callee | undefined {
    if (!callee || this.render.mayReplaceHelpers || this.mayBeShadowed(name)) return undefined
    this.isBound = true
    return callee as Callee
  }

  /** Any function that takes the call's own arguments, or something falsy. */
  plain(name: string, callee: unknown): Callee {
    return this.bind(name, callee) ?? this.late(name)
  }

  imported(name: string, found: unknown, imported: Callee): Callee {
    return this.plain(name, found === imported && imported)
  }

  path(name: string, found: unknown): Callee {
    return this.plain(name, asPathHelper(found))
  }

  /** For a function that gives the helper's result already escaped. */
  escaping(name: string, found: unknown, imported: Callee, escaper = escapeHtml): Callee {
    const copy = this.bind(name, found === imported && escapingCopyOf(imported))
    return copy ?? this.standIn(escapingResultOf(this.late(name), escaper))
  }

  /** For a function that takes its `this` first. The lookup finds the right one for itself. */
  withThis(name: string, found: unknown): Callee {
    return this.bind(name, uncurryThis(found)) ?? this.standIn(droppingThis(this.late(name)))
  }

  /** For a `helperMethod`: the controller's method, where the view has nothing but the forwarder to it. */
  method(name: string, found: unknown, methodOf: (controller: object) => unknown): Callee {
    const { controller } = this.render
    return this.withThis(name, found && found === forwarders[name] && controller && methodOf(controller))
  }

  /** The object to call a name on: the view, the locals, or one with a lookup. */
  owner(name: string, isOnView: boolean, mayChangeLocals?: boolean): object {
    const { render, locals } = this
    if (isOnView && !this.mayBeShadowed(name)) return render.view
    this.readsLocals = true
    // A local of a built-in's name may be that very helper, which needs the view as its `this`.
    return !isOnView && !mayChangeLocals && typeof locals[name] === 'function' ? locals : { [name]: this.late(name) }
  }

  callsHelper(name: string, isOnView: boolean): boolean {
    return isOnView && (!this.mayBeShadowed(name) || this.standIn(callsHelper(this.render, this.locals, name)))
  }

  /** The view, where a name that is read can mean nothing but its member. */
  holder(name: string, isOnView: boolean): View | undefined {
    this.readsLocals = true
    return isOnView && !(name in this.locals) && !this.locals[VARIABLES] ? this.render.view : undefined
  }

  isGlobal(name: string, found: unknown): boolean {
    this.readsLocals = true
    return found === undefined && !(name in this.locals)
  }

  value(name: string): unknown {
    return this.standIn(lookUpBound(this.render, this.locals, name))
  }
}

function escapingResultOf(callee: Callee, escaper: typeof escapeHtml): Callee {
  return (...args) => escaper(callee(...args))
}

function droppingThis(callee: Callee): Callee {
  return (_self, ...args) => callee(...args)
}

function findLink(render: Render, locals: Scope, linker: Linker): Linked {
  let known = render.links
  while (known && known.linker !== linker) known = known.next
  if (!known) {
    render.links = new Link(linker, render, locals, render.links)
    return render.links.linked
  }
  const holds = known.locals === locals || !(known.readsLocals || render.hasShadows)
  return holds ? known.linked : known.run(locals)
}

/** What a template starts with. It is small, so that a row in a loop pays for no call. */
export function link(render: Render, locals: Scope, linker: Linker): Linked {
  const latest = render.links
  return latest?.linker === linker && latest.locals === locals ? latest.linked : findLink(render, locals, linker)
}

/** What a template starts with if any helper may be replaced while it runs. It holds until the next layout. */
export function stopBinding(render: Render): void {
  if (render.mayReplaceHelpers) return
  render.mayReplaceHelpers = true
  render.links = undefined
}

/** Warns where code that the compiler could not follow has replaced a helper that a template had already found. */
export function checkLinks(render: Render): void {
  // Such code needs the view, or has to come as a local.
  if (!(render.hasView || render.hasFunctions)) return
  for (let each = render.links; each; each = each.next) {
    if (!each.isBound) continue
    const { linked, standIns } = each
    const now = each.run(each.locals)
    for (const key in linked) {
      const callee = linked[key]
      if (callee === now[key] || typeof callee !== 'function' || standIns?.includes(callee)) continue
      // A getter may give a new function each time.
      const again = each.run(each.locals)[key]
      if (again !== now[key] && !each.standIns?.includes(again)) continue
      const name = key.replace(/^_(.+?)(?:Attribute)?Escaping\d*$/, '$1')
      if (!each.mayBeShadowed(name)) errors.warnOfReplacedHelper(name)
    }
  }
}
