// The expression that each helper of a view class is bound to.
import type { Analysis } from '../analysis.js'
import { APPLICATION_FILE, INTERNAL_MODULE } from '../host.js'
import type { Definition, HelperModule } from '../model.js'
import { displayPath } from '../paths.js'
import { type Imports, memberAccess, propertyKey, quote } from './imports.js'

/** The definitions that matter, from the top: down to the first that surely is no `override`. */
export function visibleDefinitions(definitions: Definition[]): { visible: Definition[]; isOpen: boolean } {
  const last = definitions.findIndex(({ shape }) => shape !== 'override' && shape !== 'unknown')
  return last < 0 ? { visible: definitions, isOpen: true } : { visible: definitions.slice(0, last + 1), isOpen: false }
}

export class TableEntries {
  readonly #analysis: Analysis
  readonly #imports: Imports
  readonly #isApplication: boolean

  constructor(analysis: Analysis, imports: Imports, isApplication: boolean) {
    this.#analysis = analysis
    this.#imports = imports
    this.#isApplication = isApplication
  }

  internal(exportName: string): string {
    return this.#imports.add({ source: INTERNAL_MODULE, exportName })
  }

  application(exportName: string): string {
    return this.#imports.add({ source: `${this.#analysis.options.root}/${APPLICATION_FILE}`, exportName })
  }

  /**
   * One line of a table. `definitions` go from the top down, and lie on what the table `inherited` has.
   * `runtimeOwner` gives the expression for a module that the class holds at run time.
   */
  entry(
    name: string,
    definitions: Definition[],
    runtimeOwner?: (definition: Definition) => string | undefined,
  ): string {
    const { visible, isOpen } = visibleDefinitions(definitions)
    const values = visible.map((definition) => this.#value(definition, runtimeOwner?.(definition)))
    if (isOpen) values.push(memberAccess('inherited', name))
    return `${propertyKey(name)}: ${values.length > 1 ? `${this.internal('applyOverrides')}(${values.join(', ')})` : values[0]},`
  }

  /** The lines of a table that check the helper files which are objects. Any other file may have added to one. */
  checks(modules: Iterable<HelperModule>): string[] {
    return [...modules].flatMap(({ name, object, definitions }) => {
      if (name === undefined || !object) return []
      const keys = [...definitions.keys()].sort().join()
      return `...${this.internal('checkHelperObject')}(${this.#export(object.file, object.exportName)}, ${quote(name)}, ${quote(keys)}),`
    })
  }

  #value(definition: Definition, runtimeOwner: string | undefined): string {
    const { name, kind, reference } = definition
    if (kind === 'method') return this.#method(name)
    if (kind === 'attribute') return this.#attribute(name)
    if (runtimeOwner !== undefined) return this.#member(runtimeOwner, definition)
    if (!reference) throw new Error(`The helper "${name}" is neither kept nor exported.`)
    const { file, exportName, property } = reference
    const exported = this.#export(file, exportName)
    return property === undefined ? exported : this.#member(exported, definition)
  }

  #export(file: string, exportName: string): string {
    if (this.#isApplication || !this.#analysis.cyclicFiles.has(file)) {
      const hint = exportName === 'default' ? file.replace(/^.*\/|\..*$/g, '') : exportName
      return this.#imports.add({ source: file, exportName }, hint)
    }
    const key = cyclicKeyOf(this.#analysis, file)
    return memberAccess(`${this.application('cyclicHelpers')}[${quote(key)}]`, exportName)
  }

  #member(owner: string, { name, shape }: Definition): string {
    return shape === 'getter' ? `${this.internal('memberOf')}(${owner}, ${quote(name)})` : memberAccess(owner, name)
  }

  #method(name: string): string {
    const method = memberAccess('this.controller', name)
    const body = `return this.controller && ${method} ? ${method}(...args) : ${this.#refusal(name)};`
    return `${this.internal('forwarder')}(${quote(name)}, function (...args) { ${body} })`
  }

  #attribute(name: string): string {
    const field = memberAccess(`(this.controller ?? ${this.#refusal(name)})`, name)
    return `new ${this.internal('Accessor')}({ get() { return ${field}; }, set(value) { ${field} = value; } })`
  }

  #refusal(name: string): string {
    return `${this.internal('cannotForward')}(this, ${quote(name)})`
  }
}

/** The key of a helper file in the application module's `cyclicHelpers`. */
export function cyclicKeyOf({ options }: Analysis, file: string): string {
  return displayPath(options.root, file)
}
