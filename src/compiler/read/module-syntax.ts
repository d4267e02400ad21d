// A module's imports and value exports, read from its top level alone, so that most files need no scope analysis.
//
//   export function price() {}        exports: price, a function
//   export { a as b } from './x'      exports: b, a re-export; dependencies: './x'
//   export type { Money }             nothing
import * as t from '@babel/types'

export type Export =
  /** `export function name` */
  | { kind: 'function'; node: t.FunctionDeclaration }
  | { kind: 'local'; node: t.Node; name: string }
  /** `export default <expression or class>` */
  | { kind: 'default'; node: t.ExportDefaultDeclaration }
  /** `imported` is `*` for `export * as name`. */
  | { kind: 'reexport'; node: t.Node; source: string; imported: string }

export type Dependency = t.ImportDeclaration | t.ExportAllDeclaration | t.ExportNamedDeclaration

export interface ModuleSyntax {
  exports: Map<string, Export>
  /** Each `export * from`. */
  stars: t.ExportAllDeclaration[]
  /** The statements that load another module at run time, with their specifiers. */
  dependencies: { node: Dependency; source: string }[]
  hasModuleSyntax: boolean
}

export function nameOf(node: t.Identifier | t.StringLiteral): string {
  return node.type === 'Identifier' ? node.name : node.value
}

export function readModuleSyntax(program: t.Program): ModuleSyntax {
  const syntax: ModuleSyntax = { exports: new Map(), stars: [], dependencies: [], hasModuleSyntax: false }
  const values = new Set(program.body.flatMap(valueNamesOf))
  for (const node of program.body) {
    if (!t.isImportOrExportDeclaration(node)) continue
    syntax.hasModuleSyntax = true
    if (isTypeOnly(node)) continue
    if ('source' in node && node.source) syntax.dependencies.push({ node, source: node.source.value })
    if (node.type === 'ExportAllDeclaration') syntax.stars.push(node)
    else if (node.type === 'ExportNamedDeclaration') readNamedExports(node, values, syntax.exports)
    else if (node.type === 'ExportDefaultDeclaration' && isValue(node.declaration)) {
      syntax.exports.set('default', { kind: 'default', node })
    }
  }
  return syntax
}

function readNamedExports(node: t.ExportNamedDeclaration, values: Set<string>, exports: Map<string, Export>): void {
  const { declaration, source } = node
  if (declaration?.type === 'FunctionDeclaration' && declaration.id) {
    exports.set(declaration.id.name, { kind: 'function', node: declaration })
  } else if (declaration) {
    const identifiers = t.getOuterBindingIdentifiers(declaration)
    for (const name of valueNamesOf(declaration)) {
      if (!exports.has(name)) exports.set(name, { kind: 'local', node: identifiers[name] ?? declaration, name })
    }
  }
  for (const specifier of node.specifiers) {
    if (isTypeOnly(specifier)) continue
    const local = specifier.type === 'ExportSpecifier' ? nameOf(specifier.local) : '*'
    const exported = nameOf(specifier.exported)
    if (source) exports.set(exported, { kind: 'reexport', node: specifier, source: source.value, imported: local })
    else if (values.has(local)) exports.set(exported, { kind: 'local', node: specifier, name: local })
  }
}

export function isTypeOnly(node: t.Node): boolean {
  return ('importKind' in node && node.importKind === 'type') || ('exportKind' in node && node.exportKind === 'type')
}

/** Whether a declaration leaves anything behind once types are stripped. */
function isValue(node: t.Node): boolean {
  if (isTypeOnly(node) || ('declare' in node && node.declare)) return false
  if (node.type === 'ExportNamedDeclaration') return !node.declaration || isValue(node.declaration)
  if (node.type === 'TSModuleDeclaration') {
    return node.body?.type === 'TSModuleBlock' ? node.body.body.some(isValue) : node.body != null && isValue(node.body)
  }
  return !['TSInterfaceDeclaration', 'TSTypeAliasDeclaration', 'TSDeclareFunction'].includes(node.type)
}

export function valueNamesOf(node: t.Node): string[] {
  if (!isValue(node)) return []
  if (node.type === 'ImportDeclaration') return node.specifiers.filter(isValue).map(({ local }) => local.name)
  if (node.type === 'ExportNamedDeclaration' || node.type === 'ExportDefaultDeclaration') {
    return node.declaration ? valueNamesOf(node.declaration) : []
  }
  if (node.type === 'TSEnumDeclaration' || node.type === 'TSModuleDeclaration') return [nameOf(node.id)]
  return t.isDeclaration(node) ? Object.keys(t.getOuterBindingIdentifiers(node)) : []
}
