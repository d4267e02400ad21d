// Emits a call of a name that the view does not declare: the guessed helper where its guard passes, else a lookup.
//
//   <%= price(cents) %>
//
//   const _price = _helpers.priceIsImported ? _priceHelper : _lateCall(_view, _locals, "price");
//   _out += _escapeHtml(_price(cents));
import { type Importable, memberAccess, propertyKey, quote } from '../../emit/imports.js'
import { listOf } from '../../emit/lines.js'
import { VIEW_MEMBERS } from '../link/helper-resolver.js'
import { type CallStrategy, isUniversalGlobal } from '../optimise/direct-calls.js'
import type { MonomorphicReceiver } from '../optimise/monomorphic-receiver.js'
import type { Use } from '../template.js'
import { chain, conditional, parenthesized } from './format.js'
import type { ViewModule } from './module.js'

/** Code for whether a global's name is still the global's: no helper and no local has taken it. */
export function isUnshadowed(module: ViewModule, name: string): string {
  const { view, locals } = module.names
  const isNoHelper = module.helperCache.add(`${name}IsNoHelper`, () => `${memberAccess(view, name)} === undefined`)
  return `${isNoHelper} && !(${quote(name)} in ${locals})`
}

export function importHelper(module: ViewModule, name: string, from: Importable): string {
  return module.imports.add(from, `${name}Helper`)
}

/** Code for whether this render's view has the very function that the module imports. */
function isImported(module: ViewModule, name: string, from: Importable): string {
  const isSame = (): string => `${memberAccess(module.names.view, name)} === ${importHelper(module, name, from)}`
  return module.helperCache.add(`${name}IsImported`, isSame)
}

function isBuiltIn(module: ViewModule, name: string): boolean {
  return VIEW_MEMBERS.includes(name) || module.context.project.standardHelpers.has(name)
}

/** Adds to a guard that no local takes the helper's place, as a function does that of a built-in one. */
function unlessShadowed(module: ViewModule, name: string, guard: string): string {
  if (!isBuiltIn(module, name)) return guard
  const { render, scope } = module.names
  return chain('&&', [`!${module.runtime('isShadowed')}(${render}, ${scope}, ${quote(name)})`, guard])
}

/** Code for a function that looks the name up when it is called. */
function lateCall(
  module: ViewModule,
  name: string,
  kind: 'lateCall' | 'lateMethod' | 'lateEscapingCall' = 'lateCall',
): string {
  return `${module.runtime(kind)}(${module.names.view}, ${module.names.scope}, ${quote(name)})`
}

function declareCallee(module: ViewModule, name: string, value: () => string): string {
  return module.constant(`call ${name}`, name, value)
}

/** The constant that holds the imported helper where the name means that, and a late call where it does not. */
export function importedCallee(module: ViewModule, name: string, from: Importable): string {
  return declareCallee(module, name, () => {
    const guard = unlessShadowed(module, name, isImported(module, name, from))
    return conditional(guard, importHelper(module, name, from), lateCall(module, name))
  })
}

/** The constant that holds a function which takes its `this` first. `method` is code for the function to call. */
function uncurriedCallee(module: ViewModule, name: string, method: () => string): string {
  return declareCallee(module, name, () => {
    const uncurried = (previous: string): string => module.runtime('uncurryThis') + parenthesized([method(), previous])
    const found = unlessShadowed(module, name, module.helperCache.add(`${name}Method`, uncurried))
    return chain('||', [found, lateCall(module, name, 'lateMethod')])
  })
}

/** The controller's method, where the view has nothing but the forwarder to it. */
function controllerMethod(module: ViewModule, name: string): string {
  const { view, render } = module.names
  const forwarder = memberAccess(module.runtime('forwarders'), name)
  const isForwarded = `${memberAccess(view, name)} === (${forwarder} ?? false)`
  return chain('&&', [isForwarded, `${render}.controller`, memberAccess(`${render}.controller`, name)])
}

/** A helper's `this`: one small object where this render's view has all the same functions, and otherwise the view. */
function receiverOf(module: ViewModule, name: string, receiver: MonomorphicReceiver): string {
  return module.constant(`this ${name}`, `${name}This`, () => {
    const helpers = [...receiver]
    const guard = chain(
      '&&',
      helpers.map(([each, from]) => isImported(module, each, from)),
    )
    const members = helpers.map(([each, from]) => [`${propertyKey(each)}: ${importHelper(module, each, from)}`])
    const variable = module.imports.freeName(`${name}Receiver`)
    module.functions.push(`var ${variable};`)
    return conditional(guard, `${variable} ??= ${listOf('{', members, '}').join('\n')}`, module.names.view)
  })
}

function pathCallee(module: ViewModule, name: string): string {
  return declareCallee(module, name, () => {
    const helper = (): string => `${module.runtime('asPathHelper')}(${memberAccess(module.names.view, name)})`
    const found = unlessShadowed(module, name, module.helperCache.add(`${name}Function`, helper))
    return chain('||', [found, lateCall(module, name)])
  })
}

/** The constant that holds a function which gives the helper's result already escaped. */
function escapingCallee(module: ViewModule, name: string, from: Importable): string {
  return module.constant(`escaping ${name}`, `${name}Escaping`, () => {
    const args = `${memberAccess(module.names.view, name)}, ${importHelper(module, name, from)}`
    const copy = (): string => `${module.runtime('escapingCopyOf')}(${args})`
    const found = unlessShadowed(module, name, module.helperCache.add(`${name}Escaping`, copy))
    return chain('||', [found, lateCall(module, name, 'lateEscapingCall')])
  })
}

/** The constant that holds the object to call the name on: the view, the locals, or one with a late call. */
function ownerOfCallee(module: ViewModule, name: string): string {
  const { view, scope } = module.names
  return module.constant(`owner ${name}`, `${name}Owner`, () => {
    const isOnView = unlessShadowed(module, name, module.isOnView(name))
    const late = `{ ${propertyKey(name)}: ${lateCall(module, name)} }`
    // Only locals that the template can't change are sure to hold the function at each call.
    // And a local of a built-in's name may be that very helper, which needs the view as its `this`.
    if (module.template.copiesLocals || isBuiltIn(module, name)) return conditional(isOnView, view, late)
    return conditional(isOnView, view, conditional(`typeof ${memberAccess(scope, name)} === "function"`, scope, late))
  })
}

/** The code for `name(`. */
export function openCall(
  module: ViewModule,
  { name, argumentCount, start }: Use,
  strategy: CallStrategy | undefined,
  receiver?: MonomorphicReceiver,
): string {
  const { view, render } = module.names
  const comma = argumentCount ? ', ' : ''

  if (name in Object.prototype) return `${declareCallee(module, name, () => lateCall(module, name))}(`
  switch (strategy?.kind) {
    case 'import':
      return `${(module.escapingCalls.has(start) ? escapingCallee : importedCallee)(module, name, strategy.from)}(`
    case 'standard':
      return importedCallee(module, name, strategy.from) + (strategy.usesThis ? `.call(${view}${comma}` : '(')
    case 'path':
      return `${pathCallee(module, name)}(`
    case 'helper':
    case 'delegating': {
      const callee = uncurriedCallee(module, name, () => memberAccess(view, name))
      return `${callee}(${receiver ? receiverOf(module, name, receiver) : view}${comma}`
    }
    case 'method': {
      const controller = module.constant('controller', 'controller', () => `${render}.controller`)
      return `${uncurriedCallee(module, name, () => controllerMethod(module, name))}(${controller}${comma}`
    }
  }
  if (!strategy && isUniversalGlobal(name) && !module.template.copiesLocals) {
    return `${declareCallee(module, name, () => conditional(isUnshadowed(module, name), name, lateCall(module, name)))}(`
  }
  return `${memberAccess(ownerOfCallee(module, name), name)}(`
}
