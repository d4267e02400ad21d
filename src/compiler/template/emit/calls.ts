// Emits a call of a name that the view does not declare, in the way that the optimiser chose.
//
//   <%= price(cents) %>          _out += _escapeHtml(price(cents));
//   <%= currentUser().name %>    _out += _escapeHtml(currentUser(_render.controller).name);
import { type Importable, memberAccess, propertyKey } from '../../emit/imports.js'
import { listOf } from '../../emit/lines.js'
import type { MonomorphicReceiver } from '../optimise/direct-calls.js'
import type { Use } from '../template.js'
import { chain, conditional } from './format.js'
import { foundOnView, isOnView, linkCall } from './linker.js'
import type { ViewModule } from './module.js'

export function importHelper(module: ViewModule, name: string, from: Importable): string {
  return module.imports.add(from, `${name}Helper`)
}

/** The constant that holds the imported helper where the name means that, and a lookup where it does not. */
export function importedCallee(module: ViewModule, name: string, from: Importable): string {
  const imported = importHelper(module, name, from)
  // An app's helper may be so small that a check at each call would show.
  const likely = module.optimised.strategyOf(name).kind === 'import' ? imported : undefined
  return module.linker.add(name, '', () => linkCall('imported', name, foundOnView(name), imported), likely)
}

/** In a linker, code for a global, or for `otherwise` where a helper or a local has taken its name. */
export function globalOr(name: string, otherwise: 'late' | 'value'): string {
  return conditional(linkCall('isGlobal', name, foundOnView(name)), name, linkCall(otherwise, name))
}

/** In a linker, the helper with one small object as its `this`, where the view has all the same functions. */
function boundToReceiver(module: ViewModule, name: string, receiver: MonomorphicReceiver): string {
  const helpers = [...receiver].map(([each, from]) => [each, importHelper(module, each, from)] as const)
  const members = helpers.map(([each, imported]) => [`${propertyKey(each)}: ${imported}`])
  const variable = module.imports.freeName(`${name}WithReceiver`)
  // A `var`, since in an import cycle a view may run before its module has.
  module.functions.push(`var ${variable};`)
  const bound = listOf(`(${variable} ??= ${helpers[0]?.[1]}.bind({`, members, '}))').join('\n')
  const tests = helpers.map(([each, imported]) => `${foundOnView(each)} === ${imported}`)
  return linkCall('plain', name, chain('&&', [...tests, bound]))
}

/** The code for `name(`. */
export function openCall(module: ViewModule, { name, argumentCount, start }: Use): string {
  const { view, render } = module.names
  const strategy = module.optimised.strategyOf(name)
  const comma = argumentCount ? ', ' : ''
  const callee = (value: () => string): string => module.linker.add(name, '', value)

  switch (strategy.kind) {
    case 'import': {
      if (!module.escapingCalls.has(start)) return `${importedCallee(module, name, strategy.from)}(`
      const escaper = module.attributeCalls.has(start) ? [module.runtime('escapeAttribute')] : []
      const copy = (): string =>
        linkCall('escaping', name, foundOnView(name), importHelper(module, name, strategy.from), ...escaper)
      return `${module.linker.add(name, escaper.length > 0 ? 'AttributeEscaping' : 'Escaping', copy)}(`
    }
    case 'standard':
      return importedCallee(module, name, strategy.from) + (strategy.usesThis ? `.call(${view}${comma}` : '(')
    case 'path':
      return `${callee(() => linkCall('path', name, foundOnView(name)))}(`
    case 'receiver':
      return `${callee(() => boundToReceiver(module, name, strategy.receiver))}(`
    case 'helper':
      return `${callee(() => linkCall('withThis', name, memberAccess('link.render.view', name)))}(${view}${comma}`
    case 'method': {
      const methodOf = `(controller) => ${memberAccess('controller', name)}`
      return `${callee(() => linkCall('method', name, foundOnView(name), methodOf))}(${render}.controller${comma}`
    }
    case 'global':
      return `${callee(() => globalOr(name, 'late'))}(`
    case 'late':
      return `${callee(() => linkCall('late', name))}(`
    case 'owner': {
      // Only locals that the template can't change are sure to hold the function at each call.
      const rest = module.template.copiesLocals ? ['/* mayChangeLocals */ true'] : []
      const owner = module.linker.add(name, 'Owner', () => linkCall('owner', name, isOnView(name), ...rest))
      return `${memberAccess(owner, name)}(`
    }
  }
}
