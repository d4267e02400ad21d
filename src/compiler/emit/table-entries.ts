// The entry of each helper in a controller's table.
//
//   this.helper('formatted_time')      formatTime: _formatTime,
//   export const linkTo = override(…)  linkTo: _applyOverrides(_linkTo, inherited.linkTo),
//   this.helperMethod('user')          user: _forwarder("user", function (...args) { … }),
import type { Analysis } from '../analysis.js'
import { applicationFileOf } from '../applications.js'
import { INTERNAL_MODULE } from '../host.js'
import type { Definition, HelperModule } from '../model.js'
import { displayPath } from '../paths.js'
import { type Imports, memberAccess, propertyKey, quote } from './imports.js'
import { enclose, listOf } from './lines.js'

/** The definitions that can be called: from the top, down to the first that surely is no `override`. */
export function visibleDefinitions(definitions: Definition[]): { visible: Definition[]; reachesInherited: boolean } {
  const last = definitions.findIndex(({ shape }) => shape !== 'override' && shape !== 'unknown')
  return last < 0
    ? { visible: definitions, reachesInherited: true }
    : { visible: definitions.slice(0, last + 1), reachesInherited: false }
}

export class TableEntries {
  readonly #analysis: Analysis
  readonly #imports: Imports
  readonly #isApplication: boolean

  constructor(analysis: Analysis, imports: Imports, { isApplication }: { isApplication: boolean }) {
    this.#analysis = analysis
    this.#imports = imports
    this.#isApplication = isApplication
  }

  internal(exportName: string): string {
    return this.#imports.add({ source: INTERNAL_MODULE, exportName })
  }

  application(exportName: string): string {
    return this.#imports.add({ source: applicationFileOf(this.#analysis.options), exportName })
  }

  /**
   * One entry of a table. `definitions` go from the top down, and lie on what the table `inherited` has.
   * `moduleVariableOf` gives the variable that holds a definition's module, where that is a run-time argument.
   */
  entry(
    name: string,
    definitions: Definition[],
    moduleVariableOf?: (definition: Definition) => string | undefined,
  ): string[] {
    const { visible, reachesInherited } = visibleDefinitions(definitions)
    const values = visible.map((definition) => this.#value(definition, moduleVariableOf?.(definition)))
    if (reachesInherited) values.push([memberAccess('inherited', name)])
    const value = values.length > 1 ? listOf(`${this.internal('applyOverrides')}(`, values, ')') : values.flat()
    return enclose(`${propertyKey(name)}: `, value, ',')
  }

  /** Statements that check the keys of each helper file's default object, which any other file may have changed. */
  checks(modules: Iterable<HelperModule>): string[] {
    return [...modules].flatMap(({ name, object, definitions }) => {
      if (name === undefined || !object) return []
      const start = `${this.internal('checkHelperObject')}(${this.#export(object.file, object.exportName)}, ${quote(name)}, [`
      return listOf(
        start,
        [...definitions.keys()].map((key) => [quote(key)]),
        ']);',
      )
    })
  }

  #value(definition: Definition, moduleVariable: string | undefined): string[] {
    const { name, kind, reference } = definition
    if (kind === 'method') return this.#method(name)
    if (kind === 'attribute') return this.#attribute(name)
    if (moduleVariable !== undefined) return [this.#member(moduleVariable, definition)]
    if (!reference) throw new Error(`The helper "${name}" is neither a run-time argument nor exported.`)
    const { file, exportName, property } = reference
    const exported = this.#export(file, exportName)
    return [property === undefined ? exported : this.#member(exported, definition)]
  }

  #export(file: string, exportName: string): string {
    if (this.#isApplication || !this.#analysis.cyclicFiles.has(file)) {
      const hint = exportName === 'default' ? file.replace(/^.*\/|\..*$/g, '') : exportName
      return this.#imports.add({ source: file, exportName }, hint)
    }
    const key = cyclicKeyOf(this.#analysis, file)
    return memberAccess(`${this.application('cyclicHelpers')}[${quote(key)}]`, exportName)
  }

  #member(module: string, { name, shape }: Definition): string {
    return shape === 'getter' ? `${this.internal('memberOf')}(${module}, ${quote(name)})` : memberAccess(module, name)
  }

  // Written out for each name, since V8 is faster with a fixed name than with `controller[name]`.
  #method(name: string): string[] {
    const method = memberAccess('this.controller', name)
    return [
      `${this.internal('forwarder')}(${quote(name)}, function (...args) {`,
      `  if (!this.controller || !${method}) ${this.#cannotForward(name)};`,
      `  return ${method}(...args);`,
      '})',
    ]
  }

  #attribute(name: string): string[] {
    const field = memberAccess('this.controller', name)
    const guard = `if (!this.controller) ${this.#cannotForward(name)};`
    return [
      `new ${this.internal('Accessor')}({`,
      '  get() {',
      `    ${guard}`,
      `    return ${field};`,
      '  },',
      '  set(value) {',
      `    ${guard}`,
      `    ${field} = value;`,
      '  },',
      '})',
    ]
  }

  #cannotForward(name: string): string {
    return `${this.internal('cannotForward')}(this, ${quote(name)})`
  }
}

/** The key of a helper file in the application module's `cyclicHelpers`. */
export function cyclicKeyOf({ options }: Analysis, file: string): string {
  return displayPath(options.root, file)
}
