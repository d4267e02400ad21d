// Rewrites the names that a template does not declare, which EJS resolves with `with`.
import { memberAccess, quote } from '../../emit/imports.js'
import { isReservedInModules } from '../analyse/sloppy.js'
import { calledNames } from '../analyse/uses.js'
import { type CallStrategy, isUniversalGlobal } from '../optimise/direct-calls.js'
import { localsSignatureOf } from '../optimise/locals-as-arguments.js'
import { monomorphicReceiverFor } from '../optimise/monomorphic-receiver.js'
import type { Use } from '../template.js'
import { isUnshadowed, openCall } from './calls.js'
import type { ViewModule } from './module.js'

/** What the project says of a free name. */
export interface NameResolution {
  /** Absent where no known controller has a helper of the name. */
  strategy: CallStrategy | undefined
  isAttribute: boolean
}

export class Names {
  readonly #module: ViewModule
  readonly #resolveName: (name: string) => NameResolution
  readonly #parameters: Map<string, string>
  readonly #assigned: Set<string>
  readonly #called: Set<string>

  constructor(module: ViewModule, resolveName: (name: string) => NameResolution) {
    const { template, imports } = module
    this.#module = module
    this.#resolveName = resolveName
    this.#parameters = new Map(localsSignatureOf(template).parameters.map((name) => [name, imports.freeName(name)]))
    const written = template.uses.filter(({ kind }) => kind === 'write')
    this.#assigned = new Set([...written, ...template.blockFunctions].map(({ name }) => name))
    this.#called = calledNames(template)
  }

  /** Each is read from the locals once, unless the includer passes it. */
  parameters(): string[] {
    const { locals } = this.#module.names
    return [...this.#parameters].map(([name, parameter]) => `${parameter} = ${memberAccess(locals, name)}`)
  }

  /** How a call of the name is bound, unless the template itself decides what the name is. */
  callStrategyOf(name: string): CallStrategy | undefined {
    return this.isDeclared(name) || this.#assigned.has(name) ? undefined : this.#resolveName(name).strategy
  }

  isDeclared(name: string): boolean {
    return this.#module.template.declaration?.locals.has(name) ?? false
  }

  emit(): void {
    const module = this.#module
    const { template, edits } = module
    this.#declare()
    for (const use of template.uses) edits.replaceName(use, this.#codeFor(use))
    for (const occurrence of template.reserved) edits.replaceName(occurrence, this.#ownName(occurrence.name))
    for (const { name, ...span } of template.blockFunctions) {
      const target = this.isDeclared(name) ? this.#local(name) : `${this.#variable(name)}.value`
      edits.wrap(span, '', ` ${target} = ${this.#ownName(name)};`)
    }
  }

  #declare(): void {
    const module = this.#module
    const { template, prologue, entry } = module
    const { view, locals, scope } = module.names
    if (template.copiesLocals)
      prologue.push(`const ${scope} = ${module.runtime('mergeLocals')}(${view}, null, ${locals});`)
    if (template.usesLocalsObject) prologue.push(`var locals = ${scope};`)
    for (const [name, { isRequired }] of template.declaration?.locals ?? []) {
      if (!isRequired) continue
      const fail = `${module.runtime('missingLocal')}(${quote(entry.name)}, ${quote(name)})`
      prologue.push(`if (${this.#local(name)} === undefined && !(${quote(name)} in ${scope})) ${fail};`)
    }
    for (const name of template.vars) {
      const own = this.#ownName(name)
      prologue.push(`var ${own} = ${memberAccess(scope, name)};`)
      if (!template.usesLocalsObject) continue
      const value = module.once('value', () => module.imports.freeName('value'))
      const accessors = `() => ${own}, (${value}) => { ${own} = ${value}; }`
      prologue.push(`${module.runtime('shareVariable')}(${scope}, ${quote(name)}, ${accessors});`)
    }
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
    const { view, scope } = this.#module.names
    return `${finder}(${view}, ${scope}, ${quote(name)})`
  }

  /** `typeof excerpt !== 'undefined'` asks for a local, unless the template goes on to call the name. */
  #peeker({ name, isPresenceTest }: Use): string {
    return this.#module.runtime(isPresenceTest && !this.#called.has(name) ? 'peekData' : 'peek')
  }

  #variable(name: string): string {
    return this.#module.constant(
      `variable ${name}`,
      name,
      () => `new ${this.#lookUp(this.#module.runtime('Variable'), name)}`,
    )
  }

  #codeFor(use: Use): string {
    const { name, kind } = use
    const { template, names } = this.#module
    const open = kind === 'call' ? '(' : ''
    if (kind === 'property') {
      const isVar = template.vars.has(name)
      return isVar ? `(${quote(name)} in ${names.scope} ? ${this.#ownName(name)} : undefined)` : this.#local(name)
    }
    if (this.isDeclared(name)) return this.#local(name) + open
    if (this.#assigned.has(name)) {
      if (kind === 'typeof') return `${this.#variable(name)}.peek(${this.#peeker(use)})`
      const member = kind === 'call' || kind === 'callee' ? 'callee' : 'value'
      return `${this.#variable(name)}.${member}${open}`
    }
    if (kind === 'call') return this.#call(use)
    if (kind === 'callee') return memberAccess(this.#lookUp(this.#module.runtime('ownerOfName'), name), name)
    return this.#read(use)
  }

  #call(use: Use): string {
    const strategy = this.callStrategyOf(use.name)
    const peerOf = (name: string): CallStrategy | undefined =>
      this.#assigned.has(name) ? undefined : this.#resolveName(name).strategy
    return openCall(
      this.#module,
      use,
      strategy,
      strategy?.kind === 'relay' ? monomorphicReceiverFor(use.name, peerOf) : undefined,
    )
  }

  #read(use: Use): string {
    const { name, kind } = use
    const module = this.#module
    const { view, scope } = module.names
    const { strategy, isAttribute } = this.#resolveName(name)
    const isSettled = !module.template.copiesLocals && !(name in Object.prototype)
    if (isSettled && !strategy && isUniversalGlobal(name)) {
      const value = (): string =>
        `${isUnshadowed(module, name)} ? ${name} : ${this.#lookUp(module.runtime('lookUpBound'), name)}`
      return module.constant(`global ${name}`, name, value)
    }
    const finder = kind === 'typeof' ? this.#peeker(use) : module.runtime(kind === 'object' ? 'lookUp' : 'lookUpBound')
    let otherwise = this.#lookUp(finder, name)
    if (isSettled && (isAttribute || (strategy && kind === 'object'))) {
      const isOnView = `${module.link(`${quote(name)} in ${view}`)} && !(${quote(name)} in ${scope})`
      otherwise = `${isOnView} ? ${memberAccess(view, name)} : ${otherwise}`
    }
    const local = this.#local(name)
    return `(${local} !== undefined ? ${local} : ${otherwise})`
  }
}
