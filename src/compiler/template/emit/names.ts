// Rewrites the names that a template does not declare, which EJS resolves with `with`.
//
//   <% total = 0 %><%= title %>
//
//   _total.value = 0;
//   _out += _escapeHtml((_title !== undefined ? _title : _lookUpPrinted(_render, _locals, "title")));
import { memberAccess, quote } from '../../emit/imports.js'
import { isReservedInModules } from '../analyse/sloppy.js'
import { assignedNames } from '../analyse/uses.js'
import { localsSignatureOf } from '../optimise/locals-as-arguments.js'
import type { Reading, Use } from '../template.js'
import { globalOr, openCall } from './calls.js'
import { SOFT_BREAK } from './format.js'
import { isOnView, linkCall } from './linker.js'
import type { ViewModule } from './module.js'

/** The runtime's functions that refuse a helper where data is meant: of a value, and of what a lookup finds. */
const CHECKS = { tested: 'checkTested', printed: 'checkPrinted', object: 'checkObject' } as const
const CHECKED_LOOKUPS = { tested: 'lookUpTested', printed: 'lookUpPrinted' } as const

function propertyArgument(reading: Reading): string {
  return reading.as === 'object' && reading.property !== undefined ? `, ${quote(reading.property)}` : ''
}

/** The constant that holds the values of the names that a template assigns without declaring them. */
function variablesOf(module: ViewModule): string {
  const { render, locals, self } = module.names
  const create = (): string => `new ${module.runtime('Variables')}(${render}, ${locals}, ${self})`
  return module.constant('variables', 'variables', create)
}

/** Code for the locals that the template's includes inherit. */
export function inheritedLocals(module: ViewModule): string {
  return assignedNames(module.template).size > 0 ? `${variablesOf(module)}.forIncludes` : module.names.locals
}

export class Names {
  readonly #module: ViewModule
  readonly #parameters: Map<string, string>

  constructor(module: ViewModule) {
    const { template, imports } = module
    this.#module = module
    this.#parameters = new Map(localsSignatureOf(template).parameters.map((name) => [name, imports.freeName(name)]))
    // These come first, since the linker and any other constant may read the locals.
    for (const name of new Set(template.uses.map((use) => use.name))) {
      if (!module.bound.bindingOf(name).isNew) continue
      const { render, locals } = module.names
      module.prologue.push(`${module.runtime('preferGlobal')}(${render}, ${locals}, ${quote(name)});`)
    }
    if (template.copiesLocals) module.prologue.push(`const ${module.names.scope} = ${this.#ownLocals()};`)
  }

  #ownLocals(): string {
    const module = this.#module
    const { render, locals, self } = module.names
    if (assignedNames(module.template).size > 0) return `${variablesOf(module)}.locals`
    return `${module.runtime('ownLocals')}(${render}, ${locals}, ${self})`
  }

  /** Each is read from the locals once, unless the includer passes it. */
  parameters(): string[] {
    const { locals } = this.#module.names
    return [...this.#parameters].map(([name, parameter]) => `${parameter} = ${memberAccess(locals, name)}`)
  }

  #isDeclared(name: string): boolean {
    return this.#module.bound.bindingOf(name).kind === 'declared'
  }

  emit(): void {
    const module = this.#module
    const { template, edits } = module
    this.#declare()
    for (const use of template.uses) edits.replaceName(use, this.#codeFor(use))
    for (const occurrence of template.reserved) edits.replaceName(occurrence, this.#ownName(occurrence.name))
    for (const { name, ...span } of template.blockFunctions) {
      const target = this.#isDeclared(name) ? this.#local(name) : `${this.#variable(name)}.value`
      edits.wrap(span, '', ` ${target} = ${this.#ownName(name)};`)
    }
  }

  #declare(): void {
    const module = this.#module
    const { template, prologue } = module
    const { scope } = module.names
    if (template.usesLocalsObject) prologue.push(`var locals = ${scope};`)
    for (const [name, { isRequired }] of template.declaration?.locals ?? []) this.#declareLocal(name, isRequired)
    for (const name of template.vars) {
      const own = this.#ownName(name)
      prologue.push(`var ${own} = ${memberAccess(scope, name)};`)
      if (!template.usesLocalsObject) continue
      const value = module.once('value', () => module.imports.freeName('value'))
      const accessors = `() => ${own}, (${value}) => { ${own} = ${value}; }`
      prologue.push(`${module.runtime('shareVariable')}(${scope}, ${quote(name)}, ${accessors});`)
    }
  }

  /** A declared local that was not passed takes the value that an includer or the page has assigned to its name. */
  #declareLocal(name: string, isRequired: boolean): void {
    const module = this.#module
    const { prologue, entry } = module
    const { scope } = module.names
    const local = this.#local(name)
    const args = [scope, quote(name), ...(isRequired ? [quote(entry.name)] : [])].join(', ')
    const value = (): string => `${module.runtime(isRequired ? 'requireLocal' : 'assignedValue')}(${args})`
    if (this.#parameters.has(name)) prologue.push(`if (${local} === undefined) ${local} = ${value()};`)
    else if (isRequired) prologue.push(`if (${local} === undefined) ${value()};`)
  }

  #ownName(name: string): string {
    return isReservedInModules(name)
      ? this.#module.once(`own ${name}`, () => this.#module.imports.freeName(name))
      : name
  }

  #local(name: string): string {
    return this.#parameters.get(name) ?? memberAccess(this.#module.names.scope, name)
  }

  #lookUp(finder: string, name: string): string {
    const { render, scope } = this.#module.names
    return `${this.#module.runtime(finder)}(${render}, ${scope}, ${quote(name)})`
  }

  /** `typeof excerpt !== 'undefined'` asks for a local, unless the template goes on to call the name. */
  #peeker({ name, isPresenceTest }: Use): string {
    const { isCalled, isNew } = this.#module.bound.bindingOf(name)
    return isNew || (isPresenceTest && !isCalled) ? 'peekData' : 'peek'
  }

  #variable(name: string): string {
    const module = this.#module
    const create = (): string => `new ${module.runtime('Variable')}(${variablesOf(module)}, ${quote(name)})`
    return module.constant(`variable ${name}`, name, create)
  }

  #codeFor(use: Use): string {
    const { name, kind } = use
    const { template, names, bound } = this.#module
    const open = kind === 'call' ? '(' : ''
    if (kind === 'property') {
      const isVar = template.vars.has(name)
      return isVar ? `(${quote(name)} in ${names.scope} ? ${this.#ownName(name)} : undefined)` : this.#local(name)
    }
    if (this.#isDeclared(name)) return this.#declared(use) + open
    if (kind === 'write') return `${this.#variable(name)}.value`
    const isCalled = kind === 'call' || kind === 'callee'
    if (isCalled && bound.bindingOf(name).kind === 'assigned') return `${this.#variable(name)}.callee${open}`
    if (kind === 'call') return openCall(this.#module, use)
    if (kind === 'callee') return memberAccess(this.#lookUp('ownerOfName', name), name)
    return this.#read(use)
  }

  #declared({ name, kind }: Use): string {
    const isRead = kind === 'value' || kind === 'object' || kind === 'typeof'
    if (!isRead || this.#parameters.has(name)) return this.#local(name)
    return `(${this.#module.runtime('dataNamed')}(${this.#module.names.scope}, ${quote(name)}))`
  }

  #read(use: Use): string {
    const { name, kind } = use
    const module = this.#module
    const { render, scope } = module.names
    const binding = module.bound.bindingOf(name)
    const { definition } = binding
    const isAttribute = definition?.kind === 'attribute'
    if (module.optimised.strategyOf(name).kind === 'global') {
      return module.linker.add(name, 'Global', () => globalOr(name, 'value'))
    }
    const local = this.#local(name)
    const localOr = (otherwise: string): string => `${local} !== undefined ? ${local}${SOFT_BREAK}: ${otherwise}`
    if (kind === 'typeof') return `(${localOr(this.#lookUp(this.#peeker(use), name))})`

    // An optional local of `locals.d.ts` may be absent, as a declared one may.
    if (binding.kind === 'shared' && !binding.local?.isRequired) {
      return `(${localOr(`${module.runtime('dataNamed')}(${scope}, ${quote(name)})`)})`
    }

    // `{ imageUrl }` is far likelier to lack its local than to pass a new helper on.
    const asData = use.reading ?? (binding.isNew && use.isShorthand ? { as: 'printed' as const } : undefined)
    const reading = use.reading?.as === 'tested' && module.bound.testsPresenceOf(name) ? undefined : asData
    if (reading && !definition) {
      if (reading.as !== 'object') return `(${localOr(this.#lookUp(CHECKED_LOOKUPS[reading.as], name))})`
      // V8 names the operands of `??` in "x.filter is not a function", where a conditional is "(intermediate value)".
      const args = `${render}, ${scope}, ${quote(name)}, ${local}${propertyArgument(reading)}`
      return `(${local}${SOFT_BREAK}?? ${module.runtime('lookUpObject')}(${args}))`
    }
    let otherwise = this.#lookUp(kind === 'object' || reading ? 'lookUp' : 'lookUpBound', name)
    const isSettled = !module.template.copiesLocals && !(name in Object.prototype)
    if (isSettled && (isAttribute || (definition && kind === 'object'))) {
      const holder = module.linker.add(name, 'Holder', () => linkCall('holder', name, isOnView(name)))
      otherwise = `${holder} ? ${memberAccess(holder, name)}${SOFT_BREAK}: ${otherwise}`
    }
    if (!reading) return `(${localOr(otherwise)})`
    // A known helper may also come as a local, by `include('row', { isAdmin })`. Any other local is not checked.
    if (!isAttribute) return `(${this.#checked(name, reading, localOr(otherwise))})`
    return `(${localOr(this.#checked(name, reading, otherwise))})`
  }

  /** Code that gives a value, and throws where that is a helper which should have been called. */
  #checked(name: string, reading: Reading, value: string): string {
    const module = this.#module
    return `${module.runtime(CHECKS[reading.as])}(${module.names.render}, ${quote(name)},${SOFT_BREAK}${value}${propertyArgument(reading)})`
  }
}
