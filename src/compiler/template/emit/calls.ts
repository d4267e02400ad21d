import { type Importable, memberAccess, propertyKey, quote } from '../../emit/imports.js'
import { type CallStrategy, isUniversalGlobal } from '../optimise/direct-calls.js'
import type { MonomorphicReceiver } from '../optimise/monomorphic-receiver.js'
import type { Use } from '../template.js'
import type { ViewModule } from './module.js'

/** Whether a global's name is still the global's: no helper and no local has taken it. */
export function isUnshadowed(module: ViewModule, name: string): string {
  const { view, locals } = module.names
  return `${module.link(`${memberAccess(view, name)} === undefined`)} && !(${quote(name)} in ${locals})`
}

/** Whether this render's view has the very function that the template imports. */
export function isBound(module: ViewModule, name: string, { from }: { from: Importable }): string {
  return module.link(`${memberAccess(module.names.view, name)} === ${importHelper(module, name, from)}`)
}

function importHelper(module: ViewModule, name: string, from: Importable): string {
  return module.imports.add(from, `${name}Helper`)
}

/** A helper's `this`: the stand-in where this render's view has all the same functions, and otherwise the view. */
function receiverOf(module: ViewModule, name: string, receiver: MonomorphicReceiver): string {
  return module.constant(`this ${name}`, `this_${name}`, () => {
    const helpers = [...receiver]
    const isRight = helpers.map(([each, from]) => isBound(module, each, { from })).join(' && ')
    const members = helpers.map(([each, from]) => `${propertyKey(each)}: ${importHelper(module, each, from)}`)
    const kept = module.imports.freeName(`standIn_${name}`)
    module.functions.push(`var ${kept};`)
    return `${isRight} ? ${kept} ??= { ${members.join(', ')} } : ${module.names.view}`
  })
}

/** The code for `name(`: a call of a constant, which is the quick way where that proves right and a lookup where not. */
export function openCall(
  module: ViewModule,
  { name, hasArguments }: Use,
  strategy: CallStrategy | undefined,
  receiver?: MonomorphicReceiver,
): string {
  const { view, controller, scope } = module.names
  const member = memberAccess(view, name)
  const late = (more = ''): string => `${module.runtime('lateCall')}(${view}, ${scope}, ${quote(name)}${more})`
  const callee = (value: () => string): string => module.constant(`call ${name}`, name, value)
  const withThis = (self: string, found: () => string): string =>
    `${callee(() => `${module.link(found())} || ${late(', 1')}`)}(${self}${hasArguments ? ', ' : ''}`

  if (name in Object.prototype) return `${callee(late)}(`
  switch (strategy?.kind) {
    case 'import':
      return `${callee(() => `${isBound(module, name, strategy)} ? ${importHelper(module, name, strategy.from)} : ${late()}`)}(`
    case 'helper':
    case 'relay':
      return withThis(
        receiver ? receiverOf(module, name, receiver) : view,
        () => `typeof ${member} === "function" && ${member}`,
      )
    case 'method':
      return withThis(controller, () => {
        const forwarder = memberAccess(module.runtime('forwarders'), name)
        const method = memberAccess(controller, name)
        return `${member} === (${forwarder} ?? false) && ${controller} && typeof ${method} === "function" && ${method}`
      })
  }
  if (!strategy && isUniversalGlobal(name) && !module.template.copiesLocals) {
    return `${callee(() => `${isUnshadowed(module, name)} ? ${name} : ${late()}`)}(`
  }
  // Locals that the template can't change still hold the function at each call.
  const inLocals = module.template.copiesLocals
    ? ''
    : `typeof ${memberAccess(scope, name)} === "function" ? ${scope} : `
  const holder = callee(
    () => `${module.link(`${quote(name)} in ${view}`)} ? ${view} : ${inLocals}{ ${propertyKey(name)}: ${late()} }`,
  )
  return `${memberAccess(holder, name)}(`
}
