import * as t from '@babel/types'
import { nameOf } from '../read/module-syntax.js'
import type { Script } from '../read/script.js'
import type { DtsBuilder } from './dts-builder.js'
import { relocateSpecifier, relocateType } from './relocate.js'

/** The top-level names of one script, as the generated file can reach them. */
export class FileScope {
  readonly #script: Script
  readonly #out: DtsBuilder
  /** The imported and the exported names, each as an `import(…)` type. */
  readonly #reachable = new Map<string, string>()
  readonly #declared = new Map<string, t.Node>()
  readonly #inlining = new Set<string>()

  constructor(script: Script, out: DtsBuilder) {
    this.#script = script
    this.#out = out
    for (const statement of script.ast.program.body) {
      if (statement.type === 'ImportDeclaration') this.#readImport(statement)
      else this.#readStatement(statement)
    }
  }

  /** A type that is written in the script, for use in the generated file. */
  relocate(type: string): string {
    return relocateType(type, this.#script.file, this.#out, (name, isValue) => {
      const reachable = this.#reachable.get(name)
      if (reachable !== undefined || !this.#declared.has(name)) return reachable
      return isValue ? 'any' : this.#inline(name)
    })
  }

  isReachable(name: string): boolean {
    return this.#reachable.has(name)
  }

  /** A type that the script keeps to itself is copied, where it is plain. */
  #inline(name: string): string {
    const node = this.#declared.get(name)
    const isPlainInterface = t.isTSInterfaceDeclaration(node) && !node.extends?.length
    if ((!isPlainInterface && !t.isTSTypeAliasDeclaration(node)) || node.typeParameters) return 'any'
    if (this.#inlining.has(name)) return 'any'
    this.#inlining.add(name)
    const type = this.relocate(this.#script.textOf('body' in node ? node.body : node.typeAnnotation))
    // From now on it has a name, so that types which use each other many times are not copied as often.
    this.#reachable.set(name, this.#out.alias(name, [type]))
    return this.#reachable.get(name) as string
  }

  #readImport(node: t.ImportDeclaration): void {
    const module = `import(${relocateSpecifier(node.source.value, this.#script.file, this.#out)})`
    for (const specifier of this.#script.imported.get(node) ?? []) {
      if (specifier.type === 'ImportNamespaceSpecifier') this.#reachable.set(specifier.local.name, module)
      else this.#reach(specifier.local.name, module, 'imported' in specifier ? nameOf(specifier.imported) : 'default')
    }
  }

  #readStatement(statement: t.Statement): void {
    const module = `import(${this.#out.specifierOf(this.#script.file)})`
    const declaration = ('declaration' in statement && statement.declaration) || statement
    const id = 'id' in declaration && t.isIdentifier(declaration.id) ? [declaration.id.name] : []
    const names = t.isVariableDeclaration(declaration) ? Object.keys(t.getOuterBindingIdentifiers(declaration)) : id
    for (const name of names) {
      this.#declared.set(name, declaration)
      if (declaration !== statement) this.#reach(name, module, t.isExportNamedDeclaration(statement) ? name : 'default')
    }
    if (statement.type !== 'ExportNamedDeclaration' || statement.source) return
    for (const specifier of statement.specifiers) {
      if (specifier.type === 'ExportSpecifier') this.#reach(specifier.local.name, module, nameOf(specifier.exported))
    }
  }

  #reach(name: string, module: string, exportName: string): void {
    this.#reachable.set(name, t.isValidIdentifier(exportName, false) ? `${module}.${exportName}` : 'any')
  }
}
